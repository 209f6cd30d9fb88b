package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.lifted.task.Tables;
import io.highwater.internal.planning.pddl.task.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** Keeps the true atoms of one state in relations. The order of their rows depends on the state alone. */
final class StateTables {
    final Tables tables;

    private final Universe universe;
    private final long[] loaded;
    private final BitSet stale = new BitSet();
    private final IntArrayList differences = new IntArrayList();
    /** For each predicate the terms that read an atom's arguments from its tuple. */
    private final int[][] arguments;

    /** Starts with the initial state. */
    StateTables(Universe universe, int words) {
        this.universe = universe;
        SchemaTask task = universe.task();
        tables = new Tables(task.newRelations());
        loaded = Changes.none(words);
        arguments = new int[task.predicateCount()][];
        for (int predicate = 0; predicate < arguments.length; predicate++) {
            arguments[predicate] =
                    Universe.argumentTerms(task.initial(predicate).arity());
            stale.set(predicate, task.isFluent(predicate));
        }
        refill();
    }

    /** Refills the predicates on which the state differs from the last. */
    void load(long[] state) {
        Changes.between(loaded, state, differences);
        for (int i = 0; i < differences.size(); i++) {
            stale.set(universe.atomTuple(differences.getInt(i))[0]);
        }
        System.arraycopy(state, 0, loaded, 0, loaded.length);
        refill();
    }

    private void refill() {
        int change = 0;
        for (int predicate = stale.nextSetBit(0); predicate >= 0; predicate = stale.nextSetBit(predicate + 1)) {
            Relation relation = tables.relation(predicate);
            relation.clear();
            for (int atom = universe.firstInitial(predicate); atom < universe.firstInitial(predicate + 1); atom++) {
                while (Changes.get(loaded, change) < atom) {
                    change++;
                }
                if (Changes.get(loaded, change) != atom) {
                    relation.append(arguments[predicate], universe.atomTuple(atom));
                }
            }
            tables.count(relation.size());
        }
        for (int atom; (atom = Changes.get(loaded, change)) != Changes.END; change++) {
            int[] tuple = universe.atomTuple(atom);
            if (atom >= universe.initialCount() && stale.get(tuple[0])) {
                tables.relation(tuple[0]).append(arguments[tuple[0]], tuple);
            }
        }
        tables.count(change);
        stale.clear();
    }
}

package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.lifted.task.Mentions;
import io.highwater.internal.planning.lifted.task.Schema;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Finds the objects that can be swapped without changing a state, the static atoms or the goal, and lets a join take only
 * the first unused ones of each such <em>class</em>. Every operator that is left out is then symmetric to one that is kept.
 *
 * <p>An object's <em>signature</em> is the sum of a hash for each of its types and each true atom that it occurs in, with
 * the object itself masked. Equal signatures make a class. As hashes may collide, a search that uses this proves nothing.
 * One thread uses an instance.
 */
final class Interchangeable implements Join.Guard {
    private static final int NONE = -1;

    private final Universe universe;
    private final long[] initial;
    private final long[] signatures;
    /** The objects that may be in a class with another, going by what does not change. */
    private final int[] candidates;
    /** For each object the one before it in its class. */
    private final int[] previous;

    private final Long2IntOpenHashMap lastOfClass = new Long2IntOpenHashMap();

    Interchangeable(Universe universe) {
        this.universe = universe;
        SchemaTask task = universe.task();
        signatures = new long[task.objectCount()];
        previous = new int[signatures.length];
        lastOfClass.defaultReturnValue(NONE);
        signStatics(task);
        BitSet shared = new BitSet();
        for (int object = 0; object < signatures.length; object++) {
            previous[object] = NONE;
            int other = lastOfClass.put(signatures[object], object);
            if (other != NONE) {
                shared.set(other);
                shared.set(object);
            }
        }
        shared.andNot(Mentions.inSchemas(task));
        for (Relation arguments : task.functionArguments()) {
            shared.andNot(Mentions.in(arguments));
        }
        candidates = new int[shared.cardinality()];
        for (int i = 0, object = shared.nextSetBit(0); object >= 0; object = shared.nextSetBit(object + 1)) {
            candidates[i++] = object;
        }
        for (int atom = 0; atom < universe.initialCount(); atom++) {
            sign(universe.atomTuple(atom), 1);
        }
        initial = signatures.clone();
    }

    private void signStatics(SchemaTask task) {
        Set<Type> types = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Schema schema : task.schemas()) {
            for (Variable parameter : schema.action().parameters()) {
                Type type = parameter.type();
                for (int i = types.add(type) ? type.size() - 1 : -1; i >= 0; i--) {
                    signatures[type.object(i)] += HashCommon.murmurHash3((long) -types.size());
                }
            }
        }
        for (int predicate = 0; predicate < task.predicateCount(); predicate++) {
            Relation relation = task.initial(predicate);
            int[] tuple = new int[1 + relation.arity()];
            tuple[0] = predicate;
            for (int row = 0; row < relation.size() && !task.isFluent(predicate); row++) {
                for (int column = 0; column < relation.arity(); column++) {
                    tuple[1 + column] = relation.get(row, column);
                }
                sign(tuple, 1);
            }
        }
        signGoals(universe.wanted(), task.predicateCount());
        signGoals(universe.unwanted(), 2 * task.predicateCount());
    }

    /** Adds goals to the signatures. The offset is added to their predicates, to tell them from true atoms. */
    private void signGoals(int[] atoms, int offset) {
        for (int atom : atoms) {
            int[] tuple = universe.atomTuple(atom).clone();
            tuple[0] += offset;
            sign(tuple, 1);
        }
    }

    /** Adds an atom to the signatures of its objects, or with a sign of -1 takes it away. */
    private void sign(int[] atom, int sign) {
        for (int self = 1; self < atom.length; self++) {
            long hash = atom[0] + 1L;
            for (int i = 1; i < atom.length; i++) {
                hash = HashCommon.murmurHash3(hash) + (atom[i] == atom[self] ? NONE : atom[i]);
            }
            signatures[atom[self]] += sign * HashCommon.murmurHash3(hash);
        }
    }

    /** Finds the classes of a state, and returns the work that this took, in steps. */
    int load(long[] state) {
        if (candidates.length == 0) {
            return 0;
        }
        System.arraycopy(initial, 0, signatures, 0, initial.length);
        for (int i = 0, atom; (atom = Changes.get(state, i)) != Changes.END; i++) {
            sign(universe.atomTuple(atom), atom < universe.initialCount() ? -1 : 1);
        }
        lastOfClass.clear();
        for (int object : candidates) {
            previous[object] = lastOfClass.put(signatures[object], object);
        }
        return candidates.length;
    }

    /** Whether any two objects can be in one class. */
    boolean isPossible() {
        return candidates.length > 0;
    }

    @Override
    public boolean admits(int[] slots, int from, int to, int[] binding) {
        for (int i = from; i < to; i++) {
            int required = previous[binding[slots[i]]];
            for (int earlier = 0; earlier < i && required != NONE; earlier++) {
                required = binding[slots[earlier]] == required ? NONE : required;
            }
            if (required != NONE) {
                return false;
            }
        }
        return true;
    }
}

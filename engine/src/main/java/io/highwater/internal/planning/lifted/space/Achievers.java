package io.highwater.internal.planning.lifted.space;

import io.highwater.internal.planning.grounding.reachability.Join;
import io.highwater.internal.planning.grounding.reachability.Query;
import io.highwater.internal.planning.lifted.task.AtomPattern;
import io.highwater.internal.planning.lifted.task.Schema;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.lifted.task.Tables;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.search.WorkClock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds an applicable operator that adds a given atom, by a join in which that effect's variables are bound. */
public final class Achievers {
    public static final int NONE = -1;

    /** The steps of joins that one call may take. Finding nothing only ends a leap early. */
    private static final int MOST_STEPS = 1 << 16;

    /** An add effect of a schema. */
    private record Way(int schema, AtomPattern effect, Join join) {}

    private final Universe universe;
    private final WorkClock clock;
    private final StateTables state;
    /** By predicate. */
    private final List<List<Way>> ways = new ArrayList<>();

    private final int[] binding;

    public Achievers(Universe universe, int words, WorkClock clock) {
        this.clock = clock;
        this.universe = universe;
        state = new StateTables(universe, words);
        SchemaTask task = universe.task();
        for (int predicate = 0; predicate < task.predicateCount(); predicate++) {
            ways.add(new ArrayList<>());
        }
        for (int index = 0; index < task.schemas().size(); index++) {
            Schema schema = task.schemas().get(index);
            for (Literal add : schema.adds()) {
                BitSet free = Variable.slots(schema.parameters());
                free.andNot(add.slots());
                Query query =
                        new Query(Variable.select(schema.parameters(), free), schema.precondition(), state.tables);
                ways.get(add.predicate().id())
                        .add(new Way(index, new AtomPattern(add, schema.parameters()), new Join(query)));
            }
        }
        binding = task.newBinding();
    }

    /** The operator, or {@link #NONE} if a short search finds none. */
    public int find(long[] words, int atom) {
        state.load(words);
        int[] tuple = universe.atomTuple(atom);
        state.tables.allow(MOST_STEPS);
        try {
            List<Way> candidates = ways.get(tuple[0]);
            for (int i = 0; i < candidates.size(); i++) {
                Way way = candidates.get(i);
                state.tables.count(1);
                if (way.effect().match(tuple, 1, binding) && complete(way)) {
                    return universe.operatorNumber(way.schema(), binding);
                }
            }
            return NONE;
        } catch (Tables.StepLimitException e) {
            return NONE;
        } finally {
            clock.charge(state.tables.takeWork());
        }
    }

    private boolean complete(Way way) {
        Schema schema = universe.task().schemas().get(way.schema());
        boolean found = false;
        way.join().start(binding);
        while (!found && way.join().next()) {
            found = schema.hasCost(binding);
        }
        state.tables.count(way.join().takeSteps());
        return found;
    }
}

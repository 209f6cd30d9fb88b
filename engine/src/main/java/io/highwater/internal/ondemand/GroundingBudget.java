package io.highwater.internal.ondemand;

import io.highwater.internal.ground.reachability.Workload;
import io.highwater.internal.lifted.LiftedTask;
import io.highwater.internal.ondemand.schemas.Estimates;
import io.highwater.internal.ondemand.schemas.SchemaTask;
import io.highwater.internal.search.WorkClock;
import org.jspecify.annotations.Nullable;

/**
 * Stops a grounding once it is plain that search without it is the better bet. It goes by counts, so the same task always
 * takes the same way. The <em>size</em> of a grounding so far is its instances + its other bindings / 3 + its join steps /
 * 50. It is stopped
 *
 * <ul>
 *   <li>at a size of {@value #SIZE_PER_GOAL} for each goal, if the task is estimated to have {@value #MANY_OPERATORS}
 *       operators or more, or has far more atoms than its goals can need;
 *   <li>and otherwise at a size of {@value #MOST_SIZE}.
 * </ul>
 *
 * The estimate alone would not do: it can be a hundred times too high.
 */
public final class GroundingBudget implements Workload.Observer {
    private static final long SIZE_PER_GOAL = 50_000;
    private static final long LEAST_SIZE = 100_000;
    private static final long MOST_SIZE = 4_000_000;
    private static final long MANY_OPERATORS = 2_000_000;

    /** The lifted search gets about as much work as grounding would take, within these bounds. */
    private static final long WORK_PER_OPERATOR = 2 * WorkClock.MICROSECOND;

    private static final long LEAST_WORK = WorkClock.SECOND;
    private static final long MOST_WORK = 120 * WorkClock.SECOND;

    /** Says that the grounding has been stopped. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient SchemaTask task;
        private final double operators;

        private Exceeded(SchemaTask task, double operators) {
            super(null, null, false, false);
            this.task = task;
            this.operators = operators;
        }

        public SchemaTask task() {
            return task;
        }

        /** What each worker may spend on the lifted search, before the task is ground after all. */
        public long liftedWork() {
            return (long) Math.max(LEAST_WORK, Math.min(MOST_WORK, operators * WORK_PER_OPERATOR));
        }
    }

    private final LiftedTask task;
    private long limit;
    private @Nullable SchemaTask schemas;

    public GroundingBudget(LiftedTask task) {
        this.task = task;
        limit = Math.min(
                MOST_SIZE,
                Math.max(LEAST_SIZE, SIZE_PER_GOAL * task.goal().conjuncts().size()));
    }

    @Override
    public void review(Workload workload, int schema) {
        long size = 0;
        for (int each = 0; each < workload.schemaCount(); each++) {
            size += workload.size(each);
        }
        if (size < limit) {
            return;
        }
        if (SchemaTask.unsupportedFeature(task) != null) {
            limit = Long.MAX_VALUE;
            return;
        }
        schemas = schemas == null ? new SchemaTask(task) : schemas;
        double operators = Estimates.distinctOperators(schemas);
        if (size >= MOST_SIZE || operators >= MANY_OPERATORS || schemas.hasSparseGoals()) {
            throw new Exceeded(schemas, Math.max(operators, (double) size));
        }
        limit = MOST_SIZE;
    }
}

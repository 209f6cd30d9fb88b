package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.grounding.reachability.Workload;
import io.highwater.internal.planning.lifted.heuristics.Program;
import io.highwater.internal.planning.lifted.space.Universe;
import io.highwater.internal.planning.lifted.task.JoinSizes;
import io.highwater.internal.planning.lifted.task.SchemaTask;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.search.WorkClock;
import org.jspecify.annotations.Nullable;

/**
 * Stops a grounding once it is plain that search without it is the better bet. It goes by counts, so the same task always
 * takes the same way. It stops
 *
 * <ul>
 *   <li>at a {@linkplain Workload#size size} of {@value #SIZE_PER_GOAL} for each goal, if the task is estimated to have
 *       {@value #MANY_OPERATORS} operators or more, or has far more atoms than its goals can need;
 *   <li>after {@value #MANY_STEPS} steps of its joins, if the estimate is beyond any machine;
 *   <li>at a size of {@value #TRIAL_SIZE}, if the lifted relaxation's rules can be ground, and show that the task has {@value #LEAST_SAVING} times as
 *       many operators as they have instances;
 *   <li>and otherwise at a size of {@value #MOST_SIZE}, which takes over a gigabyte to complete.
 * </ul>
 *
 * The estimate alone would not do: it can be a hundred times too high. And a task with many goals is worth grounding for
 * longer, since the ground search evaluates faster and finds shorter plans.
 */
public final class GroundingBudget implements Workload.Observer {
    private static final long SIZE_PER_GOAL = 100_000;
    private static final long MOST_SIZE = 4_500_000;
    private static final long TRIAL_SIZE = 400_000;
    private static final int LEAST_SAVING = 4;

    /** The most operators for each distinct one, by the estimates, with which that is tried. */
    private static final double MOST_ALIKE = 100;

    /** The most work for grounding those rules. */
    private static final long TRIAL_WORK = WorkClock.SECOND;

    private static final long MANY_STEPS = 500_000;
    private static final double MANY_OPERATORS = 2e6;

    /** An estimate is vast if it has this many operators, and VAST_DISTINCT of them with different effects. */
    private static final double VAST = 1e12;

    private static final double VAST_DISTINCT = 5e7;

    /** The lifted search gets about as much work as grounding would take, within these bounds. */
    private static final long WORK_PER_OPERATOR = 2 * WorkClock.MICROSECOND;

    private static final long LEAST_WORK = WorkClock.SECOND;
    private static final long MOST_WORK = 120 * WorkClock.SECOND;

    /** Says that the grounding has been stopped. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Program program;
        private final double operators;

        private Exceeded(Program program, double operators) {
            super(null, null, false, false);
            this.program = program;
            this.operators = operators;
        }

        public Program program() {
            return program;
        }

        /** What each worker may spend on the lifted search, before the task is ground after all. */
        public long liftedWork() {
            return (long) Math.max(LEAST_WORK, Math.min(MOST_WORK, operators * WORK_PER_OPERATOR));
        }
    }

    private final LiftedTask task;
    private final long earlySize;
    private final boolean hasVastAction;
    /** Whether the task has been looked at, which most groundings end before. */
    private boolean examined;
    /** Null unless it has been, and the lifted search takes it. */
    private @Nullable SchemaTask schemas;

    /** Null until it is needed. */
    private @Nullable Program program;

    private double operators;
    private boolean vast;
    private boolean hasTriedRules;

    public GroundingBudget(LiftedTask task) {
        this.task = task;
        hasVastAction = hasVastAction(task);
        earlySize = Math.min(
                MOST_SIZE,
                SIZE_PER_GOAL * (long) Math.max(1, task.goal().conjuncts().size()));
    }

    @Override
    public void review(Workload workload, int schema) {
        long size = 0;
        long steps = 0;
        for (int each = 0; each < workload.schemaCount(); each++) {
            size += workload.size(each);
            steps += workload.steps(each);
        }
        boolean early = size >= earlySize;
        boolean wide = steps >= MANY_STEPS && hasVastAction;
        if (!examined && (early || wide || size >= TRIAL_SIZE)) {
            examined = true;
            schemas = SchemaTask.unsupportedFeature(task) == null ? new SchemaTask(task) : null;
            operators = schemas == null ? 0 : JoinSizes.distinctOperators(schemas);
            vast = schemas != null && operators >= VAST_DISTINCT && JoinSizes.operators(schemas) >= VAST;
        }
        if (schemas != null
                && (size >= MOST_SIZE
                        || (wide && vast)
                        || (early && (operators >= MANY_OPERATORS || schemas.hasSparseGoals())))) {
            throw new Exceeded(
                    program == null ? new Program(new Universe(schemas)) : program, Math.max(operators, (double) size));
        }
        if (schemas != null && !hasTriedRules && size >= TRIAL_SIZE) {
            hasTriedRules = true;
            // Where most parameters are in no effect, the grounder does better by decomposing the task.
            if (!schemas.hasSparseGoals() && JoinSizes.operators(schemas) <= MOST_ALIKE * operators) {
                tryRules(schemas);
            }
        }
    }

    private void tryRules(SchemaTask of) {
        Program rules = new Program(new Universe(of));
        program = rules;
        if (LEAST_SAVING * rules.estimate <= operators) {
            rules.tryToGround(TRIAL_WORK);
            double counted = rules.operators();
            if (counted >= TRIAL_SIZE && counted >= (double) LEAST_SAVING * rules.instances()) {
                throw new Exceeded(rules, counted);
            }
        }
    }

    /** Whether the types alone allow a vast number of instances, which is much cheaper to find than the estimate. */
    private static boolean hasVastAction(LiftedTask task) {
        boolean found = false;
        for (Action action : task.actions()) {
            double bindings = 1;
            for (Variable parameter : action.parameters()) {
                bindings *= parameter.type().size();
            }
            found |= bindings >= VAST;
        }
        return found;
    }
}

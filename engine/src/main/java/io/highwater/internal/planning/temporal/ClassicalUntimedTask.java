package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.improvement.StripsEditor;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.temporal.space.UntimedTask;
import io.highwater.internal.planning.temporal.translation.Untiming;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.ActionElimination;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An untimed task without numbers. */
final class ClassicalUntimedTask implements UntimedTask {
    /** The work of shortening, for each step of the plan. */
    static final long SHORTENING_WORK = 10 * WorkClock.MICROSECOND;

    private final Untiming untiming;
    private final LoadedTask loaded;
    private final GroundProblem problem;
    private final double[] costs;

    ClassicalUntimedTask(Untiming untiming, LiftedTask lifted, GroundingResult grounding, HeuristicOptions options) {
        this.untiming = untiming;
        loaded = new ClassicalModel(grounding, lifted, options).loaded(grounding.unreachableGoal());
        problem = GroundProblem.blind(new PackedTask(grounding.task()));
        costs = new double[grounding.task().operators().count()];
    }

    @Override
    public LoadedTask loaded() {
        return loaded;
    }

    @Override
    public SasTask skeleton() {
        return packed().task();
    }

    @Override
    public PackedTask packed() {
        return problem.task();
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public @Nullable Subgoals subgoals() {
        return null;
    }

    @Override
    public DurationReader newDurationReader() {
        return (operator, state) -> {
            throw new IllegalStateException("no duration depends on the state");
        };
    }

    @Override
    public @Nullable Rational objective(IntList plan, Rational makespan, WorkClock clock) {
        Metric metric = untiming.temporal.metric();
        Rational value = metric == null ? makespan : untiming.valueAt(metric, makespan);
        return value != null && metric != null && metric.maximize() ? value.negated() : value;
    }

    @Override
    public double weightOfTime() {
        Rational early = objective(IntList.of(), Rational.ZERO, new WorkClock());
        Rational late = objective(IntList.of(), Rational.ONE, new WorkClock());
        return early == null || late == null ? 1 : Math.max(0, late.minus(early).doubleValue());
    }

    @Override
    public double[] operatorCosts() {
        return costs;
    }

    @Override
    public UnaryOperator<IntList> newShortener(WorkClock clock) {
        ActionElimination elimination = new ActionElimination(new StripsEditor(packed(), clock));
        return plan ->
                elimination.shorten(plan, ActionElimination.SUBSTITUTIONS, clock.now() + SHORTENING_WORK * plan.size());
    }
}

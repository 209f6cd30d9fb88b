package io.highwater.internal.planning.numeric;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.GoalClimb;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.improvement.Objective;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Rounding;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.translation.Translator;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.NoPlanReason;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.solver.InconclusiveException;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.solver.SolutionPath;
import io.highwater.internal.search.solver.SolverOptions;
import io.highwater.internal.util.LongArithmetic;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A numeric task as a model. */
public final class NumericModel implements PlanningModel {
    /** The work of replaying a step, beside its arithmetic on long numbers. */
    private static final long STEP_WORK = WorkClock.MICROSECOND;

    private final LiftedTask lifted;
    private final NumericTask task;
    private final HeuristicOptions options;
    private final Rounding rounding = new Rounding();
    private final BitSet askedFor;
    private final Objective objective;
    private volatile Subgoals subgoals;

    /** Why the last plan that rested on rounded numbers failed, if one has. */
    private volatile @Nullable String refutation;

    /** A plan's replay, and the work that it took. */
    private record Check(IntList plan, List<String> steps, Verdict verdict, long work) {}

    /** A plan and its objective. */
    private record Valued(IntList plan, @Nullable Rational value) {}

    private volatile @Nullable Valued lastValued;

    private volatile @Nullable Check lastReplay;

    /** The states also hold the fluents in {@code askedFor}. */
    public NumericModel(LiftedTask lifted, NumericTask task, BitSet askedFor, HeuristicOptions options) {
        this.askedFor = askedFor;
        this.options = options;
        this.lifted = lifted;
        this.task = task;
        subgoals = new Subgoals(new PackedNumericTask(task, askedFor, rounding));
        objective = new Objective(subgoals.task());
    }

    /** Grounds a numeric task. */
    public static LoadedTask load(LiftedTask lifted, HeuristicOptions options, GroundingProgress progress, int threads)
            throws InputException {
        Translator.Translation translation = Translator.translate(lifted, options.warnings(), progress, threads);
        return new NumericModel(lifted, translation.task(), new BitSet(), options)
                .loaded(translation.unreachableGoal());
    }

    /** The model with its size. The reason is null unless grounding has shown that there is no plan. */
    public LoadedTask loaded(@Nullable NoPlanReason unreachableGoal) {
        SasTask skeleton = task.skeleton();
        return new LoadedTask(
                this,
                skeleton.variables().count()
                        - task.comparisons().size()
                        + subgoals.task().fluents().count(),
                skeleton.operators().count(),
                skeleton.axioms().count(),
                unreachableGoal);
    }

    public Subgoals subgoals() {
        return subgoals;
    }

    public Objective objective() {
        return objective;
    }

    @Override
    public SearchInput compile(SolverOptions search) {
        if (refutation != null) {
            rounding.beCautious();
            subgoals = new Subgoals(new PackedNumericTask(task, askedFor, rounding));
        }
        return new NumericInput(this, subgoals, objective, options, search.isEager());
    }

    @Override
    public long cost(IntList plan) {
        Rational value = objective.value(plan, new WorkClock());
        lastValued = new Valued(plan, value);
        return objective.rankOf(value);
    }

    @Override
    public List<String> steps(IntList path) {
        return ValidatedPlan.stepsOf(path, task.skeleton().operators()::name);
    }

    /** Without rounding, the search has followed the plan exactly, and has its value from when it was offered. */
    @Override
    public @Nullable ValidatedPlan uncheckedAnswer(SolutionPath solution) {
        Valued last = lastValued;
        Rational value = last != null && last.plan().equals(solution.operators()) ? last.value() : null;
        if (value == null || rounding.hasHappened()) {
            return null;
        }
        return ValidatedPlan.unchecked(
                steps(solution.operators()),
                maximizes() ? value.negated() : value,
                lifted.metric() == null,
                maximizes());
    }

    /** States that differ only in numbers count as one, unless a comparison tells them apart. */
    @Override
    public Approach climb(Approach nearest) {
        PackedNumericTask packed = subgoals.task();
        return GoalClimb.from(
                nearest,
                packed.initialState(),
                new NumericSpace(packed, new WorkClock()),
                packed.newGoalMeter(),
                packed.skeleton().layout().words());
    }

    private boolean maximizes() {
        Metric metric = lifted.metric();
        return metric != null && metric.maximize();
    }

    @Override
    public boolean hasExactCosts() {
        return !rounding.hasHappened() && !objective.mayRewardIdleSteps();
    }

    @Override
    public boolean passesExactReplay(IntList plan) {
        return passesExactReplay(plan, new WorkClock());
    }

    /** The same, charged to a clock. */
    boolean passesExactReplay(IntList plan, WorkClock clock) {
        if (!rounding.hasHappened()) {
            return true;
        }
        try {
            Check replay = replay(plan);
            clock.charge(replay.work());
            Verdict verdict = replay.verdict();
            if (!verdict.valid()) {
                refutation = verdict.message();
            }
            return verdict.valid();
        } catch (InputException e) {
            refutation = e.getMessage();
            return false;
        }
    }

    @Override
    public @Nullable String whyInconclusive() {
        if (!rounding.hasHappened()) {
            return null;
        }
        String cause = rounding.hasLeftRange()
                ? "this task has numbers beyond the range of doubles, about 1e-308 to 1e308, and the search cannot follow them. "
                : "this task's numbers outgrow 64 bits, so the search had to round them. ";
        String end = refutation == null
                ? "It ran out of states"
                : "The plan that it found does not pass in exact arithmetic: " + refutation;
        return cause + end + ". That does not prove that there is no plan.";
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        try {
            Check replay = replay(plan);
            return ValidatedPlan.of(replay.steps(), replay.verdict(), lifted.metric() == null, maximizes());
        } catch (InputException e) {
            throw new InconclusiveException(requireNonNull(e.getMessage()));
        }
    }

    /** Replays a plan in exact arithmetic. Any thread may call, and none waits. The last replay is kept, as validation follows it. */
    private Check replay(IntList plan) throws InputException {
        Check last = lastReplay;
        if (last != null && last.plan().equals(plan)) {
            return last;
        }
        long arithmetic = LongArithmetic.work();
        List<String> steps = LiftedValidator.complete(lifted, steps(plan));
        Verdict verdict = LiftedValidator.validate(lifted, WrittenPlan.of(steps));
        Check check = new Check(
                new IntArrayList(plan), steps, verdict, STEP_WORK * plan.size() + LongArithmetic.work() - arithmetic);
        lastReplay = check;
        return check;
    }
}

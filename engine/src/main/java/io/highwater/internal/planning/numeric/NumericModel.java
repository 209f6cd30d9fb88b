package io.highwater.internal.planning.numeric;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.grounding.GroundingProgress;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.InconclusiveException;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.heuristics.Unreachable;
import io.highwater.internal.planning.numeric.improvement.Objective;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.space.Rounding;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.translation.Translator;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.planning.sas.task.SasTask;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A numeric task as a model. */
public final class NumericModel implements Model {
    private final LiftedTask lifted;
    private final NumericTask task;
    private final Rounding rounding = new Rounding();
    private final Objective objective;
    private Subgoals subgoals;

    /** Why the last plan that rested on rounded numbers failed, if one has. */
    private volatile @Nullable String refutation;

    private record Replay(IntList plan, List<String> steps, Verdict verdict) {}

    private @Nullable Replay lastReplay;

    private NumericModel(LiftedTask lifted, NumericTask task) {
        this.lifted = lifted;
        this.task = task;
        subgoals = new Subgoals(new PackedNumericTask(task, new BitSet(), rounding));
        objective = new Objective(subgoals.task());
    }

    /** Grounds a numeric task. */
    public static LoadedTask load(LiftedTask lifted, Consumer<String> warnings, GroundingProgress progress, int threads)
            throws InputException {
        Translator.Translation translation = Translator.translate(lifted, warnings, progress, threads);
        NumericTask task = translation.task();
        NumericModel model = new NumericModel(lifted, task);
        String reason = translation.unreachableGoal();
        if (reason == null) {
            reason = Unreachable.explain(model.subgoals);
        }
        SasTask skeleton = task.skeleton();
        return new LoadedTask(
                model,
                skeleton.variables().count()
                        - task.comparisons().size()
                        + model.subgoals.task().fluents().count(),
                skeleton.operators().count(),
                skeleton.axioms().count(),
                reason);
    }

    @Override
    public SearchTask compile(int threads) {
        if (refutation != null) {
            rounding.beCautious();
            subgoals = new Subgoals(new PackedNumericTask(task, new BitSet(), rounding));
        }
        return new NumericSearchTask(this, subgoals, objective);
    }

    @Override
    public long cost(IntList plan) {
        return objective.rank(plan);
    }

    @Override
    public boolean hasExactCosts() {
        return !rounding.hasHappened() && !objective.mayRewardIdleSteps();
    }

    @Override
    public boolean passesExactReplay(IntList plan) {
        if (!rounding.hasHappened()) {
            return true;
        }
        try {
            Verdict verdict = replay(plan).verdict();
            refutation = verdict.valid() ? refutation : verdict.message();
            return verdict.valid();
        } catch (InputException e) {
            refutation = e.getMessage();
            return false;
        }
    }

    @Override
    public @Nullable String whyInconclusive() {
        String cause = "this task's numbers outgrow 64 bits, so the search had to round them. ";
        if (refutation != null) {
            return cause + "The plan that it found does not pass in exact arithmetic:  " + refutation;
        }
        return rounding.hasHappened()
                ? cause + "It ran out of states, which then does not prove that there is no plan"
                : null;
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        try {
            Replay replay = replay(plan);
            Verdict verdict = replay.verdict();
            if (!verdict.valid()) {
                throw new IllegalStateException("the search found an invalid plan: " + verdict.message());
            }
            Metric metric = lifted.metric();
            return new ValidatedPlan(
                    replay.steps(), verdict.cost(), metric == null, metric != null && metric.maximize());
        } catch (InputException e) {
            throw new InconclusiveException(requireNonNull(e.getMessage()));
        }
    }

    /** A plan is confirmed before it is validated, so the last replay is kept. The validator takes one thread at a time. */
    private synchronized Replay replay(IntList plan) throws InputException {
        if (lastReplay != null && lastReplay.plan().equals(plan)) {
            return lastReplay;
        }
        List<String> steps = new ArrayList<>();
        for (int i = 0; i < plan.size(); i++) {
            steps.add(task.skeleton().operators().name(plan.getInt(i)));
        }
        steps = List.copyOf(LiftedValidator.complete(lifted, steps));
        lastReplay = new Replay(new IntArrayList(plan), steps, LiftedValidator.validate(lifted, WrittenPlan.of(steps)));
        return lastReplay;
    }
}

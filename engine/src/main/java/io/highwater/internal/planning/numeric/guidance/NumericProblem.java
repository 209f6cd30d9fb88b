package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.numeric.heuristics.Consumption;
import io.highwater.internal.planning.numeric.heuristics.Deadlines;
import io.highwater.internal.planning.numeric.heuristics.NumericEvaluator;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.GoalMeter;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Novelty;
import io.highwater.internal.search.NoveltyTable;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import java.util.Arrays;

/**
 * A numeric task as a problem. Its preferred operators come from the relaxed plan with repetitions, and its second
 * estimate is the distance to the goal's conditions.
 */
public final class NumericProblem implements Problem {
    final PackedNumericTask task;
    final Subgoals subgoals;
    final Consumption consumption;
    final Deadlines deadlines;
    final HeuristicKind heuristic;
    final int[] weights;
    final double[] stepCosts;
    final NumericFeatures features;
    final Resources resources;

    /** A problem whose metric is what the weights count. */
    public NumericProblem(Subgoals subgoals, HeuristicKind heuristic, int[] weights) {
        this(
                subgoals,
                heuristic,
                weights,
                Arrays.stream(weights).asDoubleStream().toArray());
    }

    /** For each operator, {@code weights} has the cost that the heuristic gives it, and {@code stepCosts} about that of the metric. */
    public NumericProblem(Subgoals subgoals, HeuristicKind heuristic, int[] weights, double[] stepCosts) {
        this.stepCosts = stepCosts;
        this.subgoals = subgoals;
        consumption = new Consumption(subgoals);
        deadlines = new Deadlines(subgoals, consumption);
        this.heuristic = heuristic;
        this.weights = weights;
        task = subgoals.task();
        features = new NumericFeatures(task);
        resources = new Resources(subgoals);
    }

    @Override
    public int stateWords() {
        return task.words();
    }

    @Override
    public long[] initialState() {
        return task.initialState();
    }

    @Override
    public Transitions newTransitions() {
        return newOperatorSpace(new WorkClock());
    }

    @Override
    public Evaluator newEvaluator() {
        return new NumericEvaluator(subgoals, consumption, deadlines, heuristic, weights, false, new WorkClock());
    }

    @Override
    public OperatorSpace newOperatorSpace(WorkClock clock) {
        return new NumericSpace(task, clock);
    }

    @Override
    public Guide newGuide(WorkClock clock) {
        return new NumericGuide(this, clock);
    }

    @Override
    public int featureCount() {
        return features.count();
    }

    @Override
    public Novelty newNovelty(long bytes) {
        Novelty table = new NoveltyTable(
                task.task().skeleton().variables().count() + task.fluents().count(), features.count(), bytes);
        return resources.size() == 0 ? table : new NumericNovelty(table, NoveltyTable.words(features.count()));
    }

    @Override
    public boolean allowsScouts() {
        return heuristic == HeuristicKind.FF;
    }

    @Override
    public boolean repeatsOperators() {
        return true;
    }

    @Override
    public boolean mayBeInfinite() {
        return true;
    }

    @Override
    public GoalMeter newGoalMeter() {
        return task.newGoalMeter();
    }
}

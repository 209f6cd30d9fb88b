package io.highwater.internal.planning.numeric.heuristics;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.numeric.space.Calculator;
import io.highwater.internal.search.Evaluator;

/**
 * The distance of one state from subgoals, without any search: 0 for one that holds, 1 for a false fact, and {@code
 * -margin / largest constant gain} for a false comparison. One thread uses an instance.
 */
public final class Distances {
    private final Subgoals subgoals;
    private final PackedTask skeleton;
    private final StateView view;
    private final Calculator calculator;
    private long[] state;

    public Distances(Subgoals subgoals) {
        this.subgoals = subgoals;
        skeleton = subgoals.task().skeleton();
        view = skeleton.newView();
        calculator = subgoals.task().newCalculator();
        state = subgoals.task().initialState();
        view.load(state, 0);
    }

    /** Sets the state that the other methods read. Call it again after changing the array. */
    public Distances from(long[] looked) {
        state = looked;
        view.load(state, 0);
        return this;
    }

    /** The state's fact for each variable of the skeleton. */
    public int[] facts() {
        return view.facts();
    }

    public boolean holds(int subgoal) {
        return subgoal < subgoals.factCount
                ? skeleton.holds(subgoal, view.facts())
                : calculator.holds(requireNonNull(subgoals.margins[subgoal]).expression, true, state);
    }

    /** Zero if the subgoal holds, and otherwise positive. */
    public double to(int subgoal) {
        if (holds(subgoal)) {
            return 0;
        }
        Margin margin = subgoals.margins[subgoal];
        double steps = margin == null ? Double.NaN : -margin.in(state) / margin.step;
        if (margin == null || Double.isNaN(steps)) {
            return 1;
        }
        return Math.max(Subgoals.EPSILON, Math.min(Subgoals.MOST_REPETITIONS, margin.strict ? steps + 1 : steps));
    }

    public double to(int[] conjunction) {
        double sum = 0;
        for (int subgoal : conjunction) {
            sum += to(subgoal);
        }
        return sum;
    }

    /** The sum of the distances to the goals, each rounded up. */
    public int toGoal() {
        double sum = 0;
        for (int subgoal : subgoals.goal) {
            sum += Math.ceil(to(subgoal));
        }
        return (int) Math.min(Evaluator.MAX_H, sum);
    }

    public int unmetGoals() {
        return skeleton.unmetGoals(view.facts());
    }
}

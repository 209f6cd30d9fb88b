package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates numeric states with the chosen heuristic. One thread uses an instance. */
public final class NumericEvaluator implements Evaluator {
    private final Subgoals subgoals;
    private final HeuristicKind heuristic;
    private final @Nullable NumericRelaxedPlan plan;
    private final @Nullable SubgoalCosts costs;
    private final Distances distances;
    private final int leastWeight;
    private final boolean prefers;
    private final boolean goesByNextGoal = Technique.NEXT_GOAL.isOn();
    private final long[] state;

    // By index in the last call, if the heuristic is FF.
    private final List<IntArrayList> preferred = new ArrayList<>();
    private final int[] alternative = new int[MAX_BATCH];

    /** {@code weights} has the cost of each operator. It finds preferred operators only if it {@code prefers}. */
    public NumericEvaluator(
            Subgoals subgoals,
            Consumption consumption,
            Deadlines deadlines,
            HeuristicKind heuristic,
            int[] weights,
            boolean prefers,
            WorkClock clock) {
        this.prefers = prefers;
        this.subgoals = subgoals;
        this.heuristic = heuristic;
        plan = heuristic == HeuristicKind.FF
                ? new NumericRelaxedPlan(subgoals, consumption, deadlines, weights, clock)
                : null;
        costs = heuristic == HeuristicKind.ADD || heuristic == HeuristicKind.MAX
                ? new SubgoalCosts(subgoals, weights, heuristic == HeuristicKind.ADD, clock)
                : null;
        distances = new Distances(subgoals);
        state = subgoals.task().initialState();
        int least = MAX_H;
        for (int weight : weights) {
            least = Math.min(least, weight);
        }
        leastWeight = least;
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        for (int index = 0; index < count; index++) {
            System.arraycopy(states, index * state.length, state, 0, state.length);
            h[index] = subgoals.task().isFailure(state) ? DEAD_END : evaluate(index);
        }
    }

    private int evaluate(int index) {
        if (plan != null) {
            int h = plan.evaluate(state);
            if (prefers) {
                plan.preferredOperators(preferredOperators(index));
            }
            alternative[index] = goesByNextGoal ? plan.nextGoalH() : plan.additiveH();
            return h;
        }
        if (costs != null) {
            return costs.explore(state, subgoals.goal);
        }
        int unmet = distances.from(state).unmetGoals();
        return heuristic == HeuristicKind.GOALCOUNT || unmet == 0 ? unmet : leastWeight;
    }

    /** The preferred operators of the state with this index in the last call. Only FF has any. */
    public IntArrayList preferredOperators(int index) {
        while (preferred.size() <= index) {
            preferred.add(new IntArrayList());
        }
        return preferred.get(index);
    }

    /** The estimate for scouts that go by another h. */
    public int alternativeH(int index) {
        return alternative[index];
    }
}

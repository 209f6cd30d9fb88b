package io.highwater.internal.heuristics;

import io.highwater.internal.planning.PackedTask;
import io.highwater.internal.planning.StateView;
import io.highwater.internal.search.Evaluator;
import org.jspecify.annotations.Nullable;

/** Evaluates a batch by unpacking each state for a {@link StateHeuristic}. */
final class OneByOne implements Evaluator {
    private final StateHeuristic heuristic;
    private final StateView view;
    private final int words;
    private final int grain;

    /** Where relaxed plans go, if anyone wants them. */
    final @Nullable RelaxedPlans plans;

    OneByOne(PackedTask task, StateHeuristic heuristic, int grain, @Nullable RelaxedPlans plans) {
        this.plans = plans;
        this.heuristic = heuristic;
        this.grain = grain;
        view = task.newView();
        words = task.layout().words();
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        for (int i = 0; i < count; i++) {
            h[i] = evaluateOne(states, i);
        }
    }

    int evaluateOne(long[] states, int index) {
        view.load(states, index * words);
        int h = heuristic.evaluate(view.facts());
        if (plans != null) {
            plans.of(index).clear();
            heuristic.addPlanTo(plans.of(index));
        }
        return h;
    }

    @Override
    public int grain() {
        return grain;
    }
}

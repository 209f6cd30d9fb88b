package io.highwater.internal.planning.classical.heuristics.scalar;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.search.Evaluator;
import org.jspecify.annotations.Nullable;

/** Evaluates a batch by unpacking each state for a {@link StateHeuristic}. */
public final class OneByOne implements Evaluator {
    private final StateHeuristic heuristic;
    private final StateView view;
    private final int words;
    private final int grain;

    /** Where relaxed plans go, if anyone wants them. */
    public final @Nullable RelaxedPlans plans;

    public OneByOne(PackedTask task, StateHeuristic heuristic, int grain, @Nullable RelaxedPlans plans) {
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

    public int evaluateOne(long[] states, int index) {
        view.load(states, index * words);
        int h = heuristic.evaluate(view.facts());
        if (plans != null) {
            plans.of(index).clear();
            heuristic.addPlanTo(plans.of(index));
            plans.setAdditiveH(index, heuristic.additiveH());
        }
        return h;
    }

    @Override
    public int grain() {
        return grain;
    }
}

package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.improvement.search.Guidance;
import io.highwater.internal.planning.classical.improvement.search.Weights;
import io.highwater.internal.search.kit.portfolio.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A plan for a ground task, with all the methods.
 *
 * @param flat the same task with {@link Weights#flat} weights
 */
public record ClassicalSubject(Guidance weighted, Guidance flat, IntList plan) implements Improvement.Subject {
    /** The steps in the windows of each size. */
    private static final int[] WINDOW_STEPS = {8, 16, 32, 64, 128};

    @Override
    public long cost(IntList steps) {
        return weighted.task().task().operators().cost(steps);
    }

    @Override
    public List<Job> methods(ImprovementContext worker) {
        MethodContext context = new MethodContext(this, worker);
        List<Job> methods = new ArrayList<>();
        methods.add(new Rearrangements(context));
        methods.add(new Beams(context));
        for (int steps : WINDOW_STEPS) {
            methods.add(new Windows(context, steps));
        }
        methods.add(new Neighbourhoods(context));
        if (worker.isFirstWorker()) {
            methods.add(new WeightedRestarts(
                    worker, context.weighted.worker(), weighted.weights().scale()));
        }
        if (worker.isLastWorker()) {
            methods.add(new Proof(worker, weighted.task()));
        }
        return methods;
    }
}

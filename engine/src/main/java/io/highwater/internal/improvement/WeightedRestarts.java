package io.highwater.internal.improvement;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.greedy.GreedyScout;
import io.highwater.internal.search.greedy.Recipe;
import io.highwater.internal.search.portfolio.Job;
import io.highwater.internal.search.tree.Target;
import io.highwater.internal.search.tree.WorkerContext;
import org.jspecify.annotations.Nullable;

/**
 * Restarting weighted A* on the whole task, after Richter, Thayer and Ruml. It goes in <em>rounds</em>, each from the
 * initial state, with another weight and more work than the last. A round that runs out of moves has seen every path below
 * the bound.
 */
public final class WeightedRestarts implements Job {
    private static final double[] WEIGHTS = {3, 2, 1.5, 1, 5};
    private static final long FIRST_ROUND = 40 * WorkClock.MILLISECOND;
    private static final double ROUND_GROWTH = 1.5;

    /** Its share grows to this while the other methods find nothing. */
    private static final double GREATEST_SHARE = 12;

    private final ImprovementContext context;
    private final WorkerContext worker;
    private final double scale;
    private final Target target;
    private final boolean proves;
    private boolean exhausted;
    private @Nullable GreedyScout search;
    private int round;
    private double roundWork = (double) FIRST_ROUND;
    private long workLeft;

    /** The scale is what one unit of cost counts in the guide's h. */
    public WeightedRestarts(ImprovementContext context, WorkerContext worker, double scale) {
        this(context, worker, scale, context, true);
    }

    /** The same for a target with costs of its own. Unless it proves, running out of moves ends only this method. */
    public WeightedRestarts(
            ImprovementContext context, WorkerContext worker, double scale, Target target, boolean proves) {
        this.target = target;
        this.proves = proves;
        this.context = context;
        this.worker = worker;
        this.scale = scale;
    }

    @Override
    public boolean step() {
        try {
            search();
        } catch (MemoryExhaustedException e) {
            context.noteFull();
            throw e;
        }
        return true;
    }

    private void search() {
        if (search == null) {
            Recipe recipe = Recipe.weightedAStar(scale, WEIGHTS[round++ % WEIGHTS.length]);
            search = GreedyScout.bounded(recipe, worker, target, context.searchMemory(), context.random);
            workLeft = (long) roundWork;
        }
        long start = context.clock.now();
        double gains = context.gains();
        exhausted = !search.step();
        if (exhausted && proves) {
            context.proveOptimal();
        }
        workLeft -= context.clock.now() - start;
        if (exhausted || workLeft <= 0 || context.gains() > gains) {
            roundWork *= ROUND_GROWTH;
            close();
        }
    }

    @Override
    public boolean isFinished() {
        return exhausted;
    }

    @Override
    public double share() {
        return Math.min(GREATEST_SHARE, Math.max(1, context.staleness()));
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
        }
    }
}

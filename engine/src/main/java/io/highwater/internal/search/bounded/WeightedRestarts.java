package io.highwater.internal.search.bounded;

import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.tree.WorkerContext;

/**
 * Restarting weighted A* on the whole problem, after Richter, Thayer and Ruml. Each round has another weight, and
 * more work than the last. A round that runs out of moves has seen every path below
 * the bound.
 */
public final class WeightedRestarts extends Rounds {
    private static final double[] WEIGHTS = {3, 2, 1.5, 1, 5};
    private static final long FIRST_ROUND = 40 * WorkClock.MILLISECOND;

    /** Its share grows to this while the other methods find nothing. */
    private static final double GREATEST_SHARE = 12;

    private final WorkerContext worker;
    private final double scale;
    private final Target target;
    private final boolean proves;
    private boolean finished;
    private int round;

    /**
     * Prepares the method.
     *
     * @param scale what one unit of cost counts in the guide's h
     * @param target has its bound in the problem's costs
     * @param proves whether running out of moves proves the best solution optimal. If not, it ends only this method
     */
    public WeightedRestarts(
            ImprovementContext context, WorkerContext worker, double scale, Target target, boolean proves) {
        super(context, FIRST_ROUND);
        this.target = target;
        this.proves = proves;

        this.worker = worker;
        this.scale = scale;
    }

    @Override
    protected GreedyScout begin() {

        Recipe recipe = Recipe.weightedAStar(scale, WEIGHTS[round++ % WEIGHTS.length]);
        return GreedyScout.bounded(recipe, worker, target, context.searchMemory(), context.random);
    }

    @Override
    protected void afterStep(boolean exhausted, boolean isOutOfWork, boolean gained) {
        finished = exhausted;
        if (exhausted && proves) {
            context.proveOptimal();
        }
        if (exhausted || isOutOfWork || gained) {
            closeAndLengthen();
        }
    }

    @Override
    public boolean isFinished() {
        return finished;
    }

    @Override
    public double share() {
        return Math.min(GREATEST_SHARE, Math.max(1, context.staleness()));
    }
}

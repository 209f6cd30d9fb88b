package io.highwater.internal.search.bounded;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.kit.tree.WorkerContext;
import org.jspecify.annotations.Nullable;

/**
 * Tries to prove the best solution optimal, or to find one that is, by A* with the problem's lower bound. It claims the more work the
 * nearer its lower bound is to the best cost. If its memory runs out, it tries again only for a cheaper solution.
 */
final class Proof implements Job {
    /** No proof is tried if evaluating the initial state would take more work. */
    private static final long SLOWEST_EVALUATION = 120 * WorkClock.MILLISECOND;

    private static final double LEAST_SHARE = 0.1;
    private static final double GREATEST_SHARE = 3;

    /**
     * share = LEAST_SHARE + GREATEST_SHARE x (lower bound / best cost)^STEEPNESS, as the work rises steeply with the
     * gap.
     */
    private static final int STEEPNESS = 12;

    /** The share of a method that has nothing to do, whose turns are wasted. */
    private static final double IDLE_SHARE = 0.01;

    private static final long IDLE_WORK = WorkClock.MILLISECOND;

    private final ImprovementContext context;
    private final Problem problem;
    private @Nullable GreedyScout search;
    private long triedFor = Long.MAX_VALUE;

    Proof(ImprovementContext context, Problem problem) {
        this.context = context;
        this.problem = problem;
    }

    @Override
    public boolean step() {
        if (search == null && context.bound() < triedFor && isInReach()) {
            triedFor = context.bound();
            WorkerContext worker = WorkerContext.admissible(problem, context.statistics, context.clock);
            search = GreedyScout.bounded(
                    Recipe.aStar(), worker, context, context.shared.options.memoryBudget() / 6, context.random);
        }
        if (search == null) {
            context.clock.charge(IDLE_WORK);
        } else if (!search.step()) {
            context.proveOptimal();
        }
        return true;
    }

    private boolean isInReach() {
        return problem.lowerBound().work(context.bestSolution().size()) <= SLOWEST_EVALUATION;
    }

    @Override
    public double share() {
        if (search == null) {
            return IDLE_SHARE;
        }
        double nearness = Math.min(1, (double) search.lowerBound() / (double) Math.max(1, context.bound()));
        return LEAST_SHARE + GREATEST_SHARE * StrictMath.pow(nearness, STEEPNESS);
    }

    @Override
    public void close() {
        if (search != null) {
            search.close();
            search = null;
            triedFor = context.bound();
        }
    }
}

package io.highwater.internal.search.bounded;

import io.highwater.internal.concurrent.Relay;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.astar.AStar;
import io.highwater.internal.search.bounded.astar.AStarWorker;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.kit.tree.WorkerContext;
import org.jspecify.annotations.Nullable;

/**
 * Restarting weighted A* on the whole problem and on all workers, after Richter, Thayer and Ruml. Each round has another
 * weight, and more work than the last. A round that runs out of states has seen every path below the bound.
 */
public final class WeightedRestarts {
    private static final double[] WEIGHTS = {3, 2, 1.5, 1, 5};

    /** Each worker's work in the first round, and the factor from one round's to the next. */
    private static final long FIRST_ROUND = 40 * WorkClock.MILLISECOND;

    private static final double GROWTH = 1.5;

    /** Its share grows to this while the other methods find nothing. */
    private static final double GREATEST_SHARE = 12;

    /** Keeps the weight finite where h has nothing to do with cost. */
    private static final double LEAST_SCALE = 1e-18;

    private record Attempt(AStar search, int number) {}

    private final Problem problem;
    private final boolean proves;
    private final Relay<Attempt> attempts =
            new Relay<>(attempt -> attempt.search().close());
    private volatile boolean isExhausted;

    /**
     * Prepares the method.
     *
     * @param proves whether running out of states proves the best solution optimal. If not, it ends only this method
     */
    public WeightedRestarts(Problem problem, boolean proves) {
        this.problem = problem;
        this.proves = proves;
    }

    /**
     * Makes a worker's part in it.
     *
     * @param scale what one unit of cost counts in the h of the tools
     */
    public Job join(ImprovementContext context, AStarWorker.Tools tools, double scale) {
        return new Member(context, tools, Math.max(LEAST_SCALE, scale));
    }

    /** The same with the h of a guide. The target has its bound in the problem's costs. */
    public Job join(ImprovementContext context, WorkerContext worker, double scale, Target target) {
        return join(
                context,
                new AStarWorker.Tools(worker.space, worker.asCostEvaluator(), target, worker.statistics, worker.clock),
                scale);
    }

    private final class Member extends SharedMethod<Attempt> {
        private final AStarWorker.Tools tools;
        private final double scale;

        /** The work that this worker still gives the round. */
        private double workLeft;

        Member(ImprovementContext context, AStarWorker.Tools tools, double scale) {
            super(context, attempts);
            this.tools = tools;
            this.scale = scale;
        }

        @Override
        @Nullable
        Attempt next(@Nullable Attempt last) {
            if (isExhausted) {
                return null;
            }
            int number = last == null ? 0 : last.number() + 1;
            AStar.Order order = new AStar.Order(WEIGHTS[number % WEIGHTS.length] / scale, /* isAdmissible= */ false);
            return new Attempt(new AStar(problem, order, null, context.workers(), context.searchMemory()), number);
        }

        @Override
        Job join(Attempt attempt) {
            workLeft = FIRST_ROUND * StrictMath.pow(GROWTH, attempt.number());
            return new AStarWorker(attempt.search(), context.worker, tools);
        }

        @Override
        boolean afterStep(Attempt attempt, boolean worked) {
            if (!worked && attempt.search().isOver(tools.target())) {
                isExhausted = true;
                if (proves) {
                    context.proveOptimal();
                }
                return true;
            }
            workLeft -= (double) context.workOfStep();
            return workLeft <= 0 || context.hasGainedInStep();
        }

        @Override
        public boolean isFinished() {
            return isExhausted && !isSearching();
        }

        @Override
        public double share() {
            return Math.min(GREATEST_SHARE, Math.max(1, context.staleness()));
        }
    }
}

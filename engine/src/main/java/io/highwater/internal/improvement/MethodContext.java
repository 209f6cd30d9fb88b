package io.highwater.internal.improvement;

import io.highwater.internal.improvement.plan.ActionElimination;
import io.highwater.internal.improvement.plan.Reordering;
import io.highwater.internal.improvement.plan.Replay;
import io.highwater.internal.improvement.plan.Splice;
import io.highwater.internal.improvement.plan.Trajectory;
import io.highwater.internal.improvement.search.SearchContext;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.search.tree.Target;
import io.highwater.internal.statespace.PackedTask;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/**
 * What one worker's methods share: the best plan, a random stream, and scratch objects for searching and changing
 * plans. As a {@link Target} it stands for the whole task.
 */
final class MethodContext implements Target {
    final Improvement shared;
    final PackedTask task;
    final WorkerStatistics statistics;
    final SplittableRandom random;
    final SearchContext weighted;
    final SearchContext flat;

    /** For the beams through the whole task and through long windows. */
    final Shapes longShapes;

    final Replay replay;
    final Reordering reordering;
    final ActionElimination elimination;

    /** The shares by which this worker has lowered the cost, summed. */
    private double gains;

    MethodContext(Improvement shared, WorkerStatistics statistics, SplittableRandom random) {
        this.shared = shared;
        this.statistics = statistics;
        this.random = random;
        task = shared.weighted.task();
        weighted = new SearchContext(shared.weighted, statistics);
        flat = shared.flat.equals(shared.weighted) ? weighted : new SearchContext(shared.flat, statistics);
        longShapes = new Shapes(random);
        replay = new Replay(task);
        reordering = new Reordering(replay, random);
        elimination = new ActionElimination(task);
    }

    IntList bestPlan() {
        return shared.best.get().steps();
    }

    @Override
    public long bound() {
        return shared.best.get().cost();
    }

    @Override
    public void offer(IntList plan) {
        gains += shared.best.offer(plan);
    }

    /** Offers the plan with other steps between two positions, and carries that over if the best has changed meanwhile. */
    void offer(Trajectory plan, int from, int to, IntList others) {
        if (bound() == plan.cost(0, plan.length())) {
            offer(plan.replaced(from, to, others));
        } else if (task.task().operators().cost(others) < plan.cost(from, to)) {
            offer(plan.replaced(from, to, others));
            IntList spliced = Splice.apply(replay, bestPlan(), plan.steps(from, to), others);
            if (spliced != null) {
                offer(spliced);
            }
        }
    }

    double gains() {
        return gains;
    }
}

package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.improvement.plan.ActionElimination;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntList;

/** Reorders the best plan and runs {@link ActionElimination} on it: steps that have become neighbours may now cancel out. */
final class Rearrangements implements Job {
    private static final long MOST_WORK = 80 * WorkClock.MILLISECOND;

    private final MethodContext context;

    Rearrangements(MethodContext context) {
        this.context = context;
    }

    @Override
    public boolean step() {
        context.worker.statistics.setActivity(Activity.GENERATING);
        IntList best = context.worker.bestPlan();
        IntList plan = context.reordering.shuffle(best, 0, best.size()).steps(0, best.size());
        int substitutions = context.random.nextInt(2 * ActionElimination.SUBSTITUTIONS + 1);
        context.worker.offer(context.elimination.shorten(plan, substitutions, context.clock.now() + MOST_WORK));
        return true;
    }

    @Override
    public double share() {
        return 0.4;
    }
}

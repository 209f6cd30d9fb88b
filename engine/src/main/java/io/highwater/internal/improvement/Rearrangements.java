package io.highwater.internal.improvement;

import io.highwater.internal.improvement.plan.ActionElimination;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntList;

/** Reorders the best plan and runs {@link ActionElimination} on it: steps that have become neighbours may now cancel out. */
final class Rearrangements implements Method {
    private static final long LONGEST_NANOS = 100_000_000;

    private final MethodContext context;

    Rearrangements(MethodContext context) {
        this.context = context;
    }

    @Override
    public boolean step() {
        context.statistics.setActivity(Activity.GENERATING);
        IntList best = context.bestPlan();
        IntList plan = context.reordering.shuffle(best, 0, best.size()).steps(0, best.size());
        int substitutions = context.random.nextInt(2 * ActionElimination.SUBSTITUTIONS + 1);
        context.offer(context.elimination.shorten(plan, substitutions, System.nanoTime() + LONGEST_NANOS));
        return true;
    }

    @Override
    public double share() {
        return 0.4;
    }

    @Override
    public void close() {}
}

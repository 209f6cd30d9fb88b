package io.highwater.internal.improvement;

import io.highwater.internal.improvement.plan.ActionElimination;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntList;

/** Reorders the best plan and runs {@link ActionElimination} on it: steps that have become neighbours may now cancel out. */
final class Rearrangements implements Method {
    private static final long LONGEST_NANOS = 100_000_000;

    private final Workshop shop;

    Rearrangements(Workshop shop) {
        this.shop = shop;
    }

    @Override
    public boolean step() {
        shop.statistics.setActivity(Activity.GENERATING);
        IntList best = shop.bestPlan();
        IntList plan = shop.reordering.shuffle(best, 0, best.size()).steps(0, best.size());
        int substitutions = shop.random.nextInt(2 * ActionElimination.SUBSTITUTIONS + 1);
        shop.offer(shop.elimination.shorten(plan, substitutions, System.nanoTime() + LONGEST_NANOS));
        return true;
    }

    @Override
    public double share() {
        return 0.4;
    }

    @Override
    public void close() {}
}

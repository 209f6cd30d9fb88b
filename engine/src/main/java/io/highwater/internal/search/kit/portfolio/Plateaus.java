package io.highwater.internal.search.kit.portfolio;

import io.highwater.internal.search.WorkClock;

/**
 * Measures the plateaus of one search, counting only the work that one worker gave it. A search that has crossed long
 * plateaus before will likely cross the next, so it counts as stalled only after twice its longest.
 */
public final class Plateaus {
    private static final long LEAST_ALLOWANCE = 200 * WorkClock.MILLISECOND;

    private long present;
    private long longest;

    public void addWork(long work) {
        present += work;
    }

    /** Notes a new low, and returns the work to allow for the next. */
    public long cross() {
        longest = Math.max(longest, present);
        present = 0;
        return Math.max(LEAST_ALLOWANCE, 2 * longest);
    }

    /** Forgets the work since the last low, which was not spent on a plateau. */
    public void skip() {
        present = 0;
    }
}

package io.highwater.internal.search.portfolio;

/**
 * Times the plateaus of one search, counting only the time that one worker gave it. A search that has crossed long
 * plateaus before will likely cross the next, so it counts as stalled only after twice its longest.
 */
public final class Plateaus {
    private static final long LEAST_ALLOWANCE_NANOS = 300_000_000;

    private long presentNanos;
    private long longestNanos;

    public void addTime(long nanos) {
        presentNanos += nanos;
    }

    /** Notes a new low, and returns the time to allow for the next. */
    public long cross() {
        longestNanos = Math.max(longestNanos, presentNanos);
        presentNanos = 0;
        return Math.max(LEAST_ALLOWANCE_NANOS, 2 * longestNanos);
    }

    /** Forgets the time since the last low, which was not spent on a plateau. */
    public void skip() {
        presentNanos = 0;
    }
}

package io.highwater.internal.search;

import io.highwater.internal.concurrent.CacheLinePadding;

/**
 * Counts what one worker has done. <em>Work</em> is measured in nominal nanoseconds: what a step takes in compiled code on
 * a typical core, by a model of the problem. It does not depend on the machine, its load or the kernel that ran. So a search
 * that steers by this clock takes the same course on every run.
 *
 * <p>One thread at a time charges it.
 */
public final class WorkClock extends CacheLinePadding {
    public static final long MICROSECOND = 1_000;
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1_000_000_000;

    /** A time that never comes. */
    public static final long NEVER = Long.MAX_VALUE;

    private final long rate;
    private final long limit;
    private long now;
    private long allowedUntil = NEVER;

    /** A clock without a limit. */
    public WorkClock() {
        this(1, NEVER);
    }

    /**
     * Makes a clock that stands at zero.
     *
     * @param rate multiplies every charge. With a high one, a test takes a tiny problem through all that a long search meets
     * @param limit the work at which the run is to stop
     */
    public WorkClock(long rate, long limit) {
        this.rate = rate;
        this.limit = limit;
    }

    public void charge(long work) {
        now += rate * work;
    }

    /** The work whose charge moves the clock on by about this much. */
    public long workFor(long time) {
        return Math.max(1, time / rate);
    }

    /** The work so far. Another thread gets a recent value, which is good for a report. */
    public long now() {
        return now;
    }

    /** Ends the present search after so much more work, which may be {@link #NEVER}. The run may go on with another. */
    public void allow(long work) {
        allowedUntil = work == NEVER ? NEVER : now + work;
    }

    /** Whether the present search is to stop. */
    public boolean isAtLimit() {
        return now >= limit || now >= allowedUntil;
    }

    /** Whether the whole run is to stop. */
    public boolean isAtRunLimit() {
        return now >= limit;
    }
}

package io.highwater.internal.search.kit.portfolio;

import io.highwater.internal.search.WorkClock;

/**
 * The constants that say when a search has stalled, and how the work is shared from then on. Times are work, on one
 * worker's {@link WorkClock}.
 */
public final class Stalling {
    // When the main search has stalled.

    /** The earliest stall. Most searches end sooner, and so pay nothing for scouts or an analysis. */
    public static final long FIRST_STALL = 400 * WorkClock.MILLISECOND;

    /** The shortest time without progress that is a stall. Shorter plateaus are common in a search that is getting on. */
    public static final long LEAST_PLATEAU = 200 * WorkClock.MILLISECOND;

    /** A stall is also this many times the search's longest plateau so far: one that crossed those will likely cross the next. */
    public static final int PLATEAU_FACTOR = 2;

    /** The fewest evaluated states without progress that are a stall. Where evaluation is slow, the times pass in a few. */
    public static final int LEAST_STEPS = 32;

    /**
     * The analysis does not wait for a stall once the search has met this many dead ends, and one for every
     * {@link #EVALUATIONS_PER_DEAD_END}. Such a search may creep on for long, with just enough progress never to stall.
     */
    public static final int MANY_DEAD_ENDS = 3000;

    public static final int EVALUATIONS_PER_DEAD_END = 8;

    // How the work is shared.

    /** How long a job may go without progress before the next has its turn: long enough to repay refilling the caches. */
    public static final long TURN = 50 * WorkClock.MILLISECOND;

    /**
     * The main search's share, where each strategy has 1: it alone is complete, and solves most problems that stall. The
     * strategy that last reached the lowest h has as much.
     */
    public static final int MAIN_PARTS = 3;

    /** The analysis's share: about as much as all the searches together, since its result helps them all. */
    public static final int ANALYSIS_PARTS = 7;

    // When a scout is replaced.

    /** A first scout's time without progress, in a strategy that hopes for a lucky start. */
    public static final long SHORT_PATIENCE = 250 * WorkClock.MILLISECOND;

    /** The same in a strategy that gains from all that its scout has seen. */
    public static final long LONG_PATIENCE = 800 * WorkClock.MILLISECOND;

    /** The factor by which patience grows with each scout that runs out of it, so that a slow start gets its time in the end. */
    public static final double PATIENCE_GROWTH = 1.3;

    /** A scout may also go 1 / this of its age without progress, so that one that has come far is not dropped lightly. */
    public static final int AGE_PER_PATIENCE = 3;

    private Stalling() {}
}

package io.highwater.internal.search.eager.expansion;

import org.agrona.concurrent.NanoClock;

/**
 * What generating and evaluating have lately cost one worker. That decides how work is divided among the workers, and never
 * which state a rule admits.
 */
public final class Pace {
    /** Work that is worth moving to another core: hundreds of times what moving a cache line costs. */
    private static final double ROUND_NANOS = 100_000;

    /** From this time for an expansion on, the caches that the next one finds cold on another core hardly count. */
    private static final double DEAR_NANOS = 500_000;

    private static final int LARGEST_ROUND = 1024;
    private static final double FEWEST_FRESH = 0.25;

    /** The weight of one parent in the moving average of fresh successors. */
    private static final double WEIGHT = 0.0625;

    /** Generating and storing the successors of a state. */
    final MeanTime perParent;

    /** Evaluating, for each lane, used or not. */
    final MeanTime perLane;

    private double freshPerParent = 1;

    public Pace(NanoClock clock) {
        perParent = new MeanTime(clock);
        perLane = new MeanTime(clock);
    }

    void countFresh(int fresh, int parents) {
        freshPerParent += Math.min(1, WEIGHT * parents) * ((double) fresh / parents - freshPerParent);
    }

    /** How many successors of a state are stored for the first time. */
    public double freshPerParent() {
        return Math.max(FEWEST_FRESH, freshPerParent);
    }

    /** The states that are worth handing to another worker at once, in whole vectors. */
    public int roundSize(int lanes) {
        int states = (int) Math.min(LARGEST_ROUND, ROUND_NANOS / nanosPerState());
        return Math.max(1, (states + lanes / 2) / lanes) * lanes;
    }

    /** Whether one expansion, with its vector filled, takes so long that it hardly matters on which core the next begins. */
    public boolean isDear(int lanes) {
        return Math.max(lanes, freshPerParent()) * nanosPerState() >= DEAR_NANOS;
    }

    private double nanosPerState() {
        return perLane.nanos() + perParent.nanos() / freshPerParent();
    }
}

package io.highwater.internal.search.eager.expansion;

import org.agrona.concurrent.NanoClock;

/** A moving average of the time that one kind of work takes for each item. Short work is timed only now and then. */
final class MeanTime {
    private static final long UNTIMED = Long.MIN_VALUE;

    /** Work that takes less is timed once in {@link #PERIOD} times, or the clock would weigh on it. */
    private static final long SHORT_NANOS = 20_000;

    private static final int PERIOD = 16;
    private static final double WEIGHT = 0.125;

    private final NanoClock clock;
    private double nanos = Double.POSITIVE_INFINITY;
    private int toSkip;

    MeanTime(NanoClock clock) {
        this.clock = clock;
    }

    /** Returns what {@link #stop} needs. */
    long start() {
        return --toSkip < 0 ? clock.nanoTime() : UNTIMED;
    }

    void stop(long start, int items) {
        if (start != UNTIMED) {
            add(Math.max(1, clock.nanoTime() - start), items);
        }
    }

    /**
     * Adds a sample. It is capped at twice the mean, since the thread may have lost its CPU. A sample below {@link
     * #WEIGHT} times the mean replaces the mean.
     */
    private void add(long elapsed, int items) {
        toSkip = elapsed < SHORT_NANOS ? PERIOD - 1 : 0;
        double sample = Math.min((double) elapsed / items, 2 * nanos);
        nanos = sample < WEIGHT * nanos ? sample : nanos + WEIGHT * (sample - nanos);
    }

    /** Infinite before the first sample. */
    double nanos() {
        return nanos;
    }
}

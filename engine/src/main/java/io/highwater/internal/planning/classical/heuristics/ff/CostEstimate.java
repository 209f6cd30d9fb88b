package io.highwater.internal.planning.classical.heuristics.ff;

/** What a kernel has lately cost. It rises slowly, because a long sample is most often a preempted thread. */
final class CostEstimate {
    /** An unused kernel is timed again after max(RETRY_NANOS, RETRY_FACTOR x the time that its trial takes). */
    private static final int RETRY_FACTOR = 48;

    private static final long RETRY_NANOS = 2_000_000;

    private double nanos;
    private long sampledAt;

    void add(double sample, long now) {
        if (nanos == 0 || sample < nanos / 2) {
            nanos = sample;
        } else {
            nanos += (Math.min(sample, 2 * nanos) - nanos) / 4;
        }
        sampledAt = now;
    }

    /** Sets the estimate to the minimum of a series of samples. {@code first} starts a new series. */
    void addLeast(double sample, long now, boolean first) {
        nanos = first ? sample : Math.min(nanos, sample);
        sampledAt = now;
    }

    /** Zero before the first sample. */
    double nanos() {
        return nanos;
    }

    /** Whether it is time for a trial of this many samples. */
    boolean isStale(long now, int samples) {
        return nanos == 0 || now - sampledAt > Math.max(RETRY_NANOS, RETRY_FACTOR * samples * nanos);
    }
}

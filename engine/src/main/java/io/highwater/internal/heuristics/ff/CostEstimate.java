package io.highwater.internal.heuristics.ff;

/** What a kernel has lately cost. It rises slowly, because a long sample is most often a preempted thread. */
final class CostEstimate {
    /** A kernel that is not in use is tried again after this many times its cost, and after this long at least. */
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

    /** Takes the least of a series of samples in place of all earlier ones. */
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

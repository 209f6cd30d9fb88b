package io.highwater.internal.search.kit.portfolio;

/** Measures the plateaus of one search, counting only the work that one worker gave it. */
public final class Plateaus {
    private long present;
    private long longest;

    public void addWork(long work) {
        present += work;
    }

    /** Notes a new low, and returns the work to allow for the next. */
    public long cross() {
        longest = Math.max(longest, present);
        present = 0;
        return Math.max(Stalling.LEAST_PLATEAU, Stalling.PLATEAU_FACTOR * longest);
    }

    /** Forgets the work since the last low, which was not spent on a plateau. */
    public void skip() {
        present = 0;
    }
}

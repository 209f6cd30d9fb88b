package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntList;

/** What a search by cost has to beat, and where its results go. */
public interface Target {
    /** Only solutions that cost less count. It never rises. By default any solution does. */
    default double bound() {
        return Double.POSITIVE_INFINITY;
    }

    /** Takes a solution that was below the bound when the search last asked. It costs {@code cost} at most. */
    void offer(IntList solution, double cost);

    /** Hears that no solution costs less than this. */
    default void raiseLowerBound(double cost) {}
}

package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Describes states by their features, for novelty. */
public interface Features {
    /** Puts a state in focus, and returns its features, as a bit set that is valid until the focus moves. */
    long[] focus(long[] state);

    /** Replaces the list's content with the features that a state has and its parent has not. */
    void gainedFeatures(long[] parent, long[] state, IntArrayList features);

    /** Adds the features that an operator can bring about. */
    void addFeaturesOf(int operator, IntArrayList features);
}

package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Lets a search take one state, or one operator, for all that are symmetric to it. */
public interface SymmetryReduction {
    /**
     * Writes a state that stands for all those symmetric to this one. Returns false, and writes nothing, if no symmetry is
     * known. It may move the focus.
     */
    boolean canonicalForm(long[] state, long[] form);

    /** Removes from a state's operators each that is symmetric to one with a lower number. It may move the focus. */
    void dropSymmetric(long[] state, IntArrayList operators);
}

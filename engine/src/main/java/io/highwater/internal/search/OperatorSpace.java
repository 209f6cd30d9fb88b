package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A state space that can name a state's operators without applying them, as deferred evaluation needs. */
public interface OperatorSpace extends StateSpace {
    /** Replaces the list's content with the applicable operators, in ascending order. */
    void applicable(long[] state, IntArrayList operators);

    boolean isApplicable(long[] state, int operator);

    /** Adds the successor that an applicable operator leads to. */
    void apply(long[] state, int operator, Successors successors);

    int cost(int operator);
}

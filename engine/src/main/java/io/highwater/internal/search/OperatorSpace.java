package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Transitions that can name a state's operators without applying them, as deferred evaluation needs. */
public interface OperatorSpace extends Transitions {
    /** Replaces the list's content with the applicable operators, in ascending order. */
    void applicable(long[] state, IntArrayList operators);

    /** Returns the number of applicable operators, and may use the list for that. If there is one, the list holds it. */
    default int countApplicable(long[] state, IntArrayList operators) {
        applicable(state, operators);
        return operators.size();
    }

    boolean isApplicable(long[] state, int operator);

    /** Adds the successor that an applicable operator leads to. */
    void apply(long[] state, int operator, Successors successors);

    /** Turns a state into its successor, with a buffer as scratch space. */
    default void advance(long[] state, int operator, Successors scratch) {
        scratch.clear();
        apply(state, operator, scratch);
        System.arraycopy(scratch.states(), 0, state, 0, state.length);
    }
}

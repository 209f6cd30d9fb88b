package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Goes many steps from an evaluated state, without evaluating those on the way. */
public interface Leaps {
    /**
     * Follows the suggestions for the state with this index, as far as they go. It moves the focus.
     *
     * @param state on entry that state, and on return the last one reached
     * @param notes on entry the state's; on return those to call {@link GoalEstimates#secondH} with for the last one
     * @param operators receives the way
     */
    void leap(int index, long[] state, long[] notes, IntArrayList operators);
}

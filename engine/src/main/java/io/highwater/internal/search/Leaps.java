package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Goes many steps from an evaluated state, without evaluating those on the way. */
public interface Leaps {
    /**
     * Follows the preferred operators for the state with this index, as far as they go. It moves the focus.
     *
     * @param state on entry that state, and on return the last one reached
     * @param pathData on entry the state's; on return those to call {@link CheapEstimates#secondH} with for the last one
     * @param operators receives the way
     */
    void leap(int index, long[] state, long[] pathData, IntArrayList operators);
}

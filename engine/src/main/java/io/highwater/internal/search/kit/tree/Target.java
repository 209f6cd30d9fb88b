package io.highwater.internal.search.kit.tree;

import it.unimi.dsi.fastutil.ints.IntList;

/** What a search has to beat, and where its solutions go. */
public interface Target {
    /** Only solutions that cost less count. It never rises. By default any solution does. */
    default long bound() {
        return Long.MAX_VALUE;
    }

    /** Takes a solution that was below the bound when the search last asked. */
    void offer(IntList solution);
}

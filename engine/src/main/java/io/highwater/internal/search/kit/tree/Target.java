package io.highwater.internal.search.kit.tree;

import it.unimi.dsi.fastutil.ints.IntList;

/** What a search has to beat, and where its plans go. */
public interface Target {
    /** Only plans that cost less count. It never rises. By default any plan does. */
    default long bound() {
        return Long.MAX_VALUE;
    }

    /** Takes a plan that was below the bound when the search last asked. */
    void offer(IntList plan);
}

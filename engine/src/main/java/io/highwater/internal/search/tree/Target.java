package io.highwater.internal.search.tree;

import it.unimi.dsi.fastutil.ints.IntList;

/** What a search for a cheaper plan has to beat, and where its plans go. */
public interface Target {
    /** Only plans that cost less count. It never rises. */
    long bound();

    /** Takes a plan that was below the bound when the search last asked. The bound is then at most its cost. */
    void offer(IntList plan);
}

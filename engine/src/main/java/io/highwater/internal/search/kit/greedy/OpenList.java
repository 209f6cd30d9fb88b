package io.highwater.internal.search.kit.greedy;

import io.highwater.internal.concurrent.ShardedQueue;

/** One worker's access to one open list of entries. */
interface OpenList {
    int NONE = ShardedQueue.NONE;

    void push(Estimates estimates, int entry);

    /** Returns the entry whose turn it is, and leaves it in the list, or returns {@link #NONE}. */
    int peek();

    void removePeeked();

    /** Looks for better entries among a few of the other workers. */
    default void lookAround() {}

    /** Looks among all workers, and returns whether any has an entry. */
    boolean lookEverywhere();
}

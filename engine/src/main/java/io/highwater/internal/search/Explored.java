package io.highwater.internal.search;

/**
 * What a sequential search has done, for a parallel one of the same order to go on from. Its states are numbered from 0,
 * which is the initial one.
 */
public interface Explored {
    int size();

    /** Copies a state's words out. */
    void read(int state, long[] words);

    /** The state before this one on the best path known. The initial state is its own. */
    int parent(int state);

    /** The last operator of that path. */
    int operator(int state);

    /** The cost of that path, or more. Only A* knows it. */
    double g(int state);

    /** The state's h, or {@link CostEvaluator#DEAD_END}. */
    double h(int state);

    /** Whether the state still waits for its turn. */
    boolean isOpen(int state);
}

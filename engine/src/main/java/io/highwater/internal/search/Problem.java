package io.highwater.internal.search;

/** What to search. A state is a fixed number of longs, and two states are the same if all their bits are. */
public interface Problem {
    /** The longs in a state: 1 or more. */
    int stateWords();

    long[] initialState();

    /** Makes a state space for one worker's use. */
    StateSpace newStateSpace();

    /** Makes an evaluator for one worker's use. */
    Evaluator newEvaluator();
}

package io.highwater.internal.heuristics;

/** A heuristic that takes one unpacked state at a time. One thread uses an instance. */
interface StateHeuristic {
    /** The h of the state with these facts, one for each variable. */
    int evaluate(int[] facts);
}

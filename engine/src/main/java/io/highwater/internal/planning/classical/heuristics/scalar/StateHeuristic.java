package io.highwater.internal.planning.classical.heuristics.scalar;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A heuristic that takes one unpacked state at a time. One thread uses an instance. */
public interface StateHeuristic {
    /** The h of the state with these facts, one for each variable. */
    int evaluate(int[] facts);

    /** Adds the operators of the last state's relaxed plan, if this heuristic has one. */
    default void addPlanTo(IntArrayList operators) {}

    /** The h_add of the last state, if this heuristic has a relaxed plan and that is no dead end. */
    default int additiveH() {
        return 0;
    }
}

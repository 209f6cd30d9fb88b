package io.highwater.internal.planning.lifted.heuristics;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A relaxed plan, from its last operator to its first. One instance serves for many states in turn. */
public final class LiftedRelaxedPlan {
    public final IntArrayList operators = new IntArrayList();
    /** For each operator, the subgoal that it was chosen to achieve. */
    public final IntArrayList subgoals = new IntArrayList();

    int additiveH;
    int unreachedGoals;

    /** The sum of the goals' costs. That is h_add, unless the exploration was directed or gave up. */
    public int additiveH() {
        return additiveH;
    }

    /** The goals that it leaves out, because the exploration gave up before it reached them. */
    public int unreachedGoals() {
        return unreachedGoals;
    }
}

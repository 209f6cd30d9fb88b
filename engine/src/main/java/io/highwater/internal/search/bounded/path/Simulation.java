package io.highwater.internal.search.bounded.path;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * One state, which operators change in place, for playing a path many times over. It starts as the initial state. The
 * methods that take another simulation need one from the same {@link PathEditor}. One thread uses an instance.
 */
public interface Simulation {
    /** No operator, or no part of the goal. */
    int NONE = -1;

    void copyFrom(Simulation other);

    /** Equal for equal states. */
    long hash();

    boolean isSameAs(Simulation other);

    boolean isApplicable(int operator);

    /** Applies an applicable operator, and returns its cost. */
    long apply(int operator);

    boolean isGoal();

    /** The values that make up a state, which the work of copying or comparing one goes with. */
    int size();

    /** The work of trying one step, beside what the simulation charges itself. */
    long stepWork();

    /** An applicable operator that does about what another would have done, or {@link #NONE}. */
    default int substitute(int operator) {
        return NONE;
    }

    /** Sets, for each step of a solution that has one, a part of the goal that it achieves and no later step does. */
    default void markLastAchievers(IntList solution, IntList goalParts) {}

    /** Whether such a part of the goal holds. */
    default boolean holds(int goalPart) {
        return true;
    }
}

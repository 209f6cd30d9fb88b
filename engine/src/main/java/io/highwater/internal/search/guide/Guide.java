package io.highwater.internal.search.guide;

import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * All that one worker of the agile search is told of states. Each duty is an interface of its own, but one object has
 * them all, since they share the state in focus. The defaults here turn off the analyses that a task need not offer:
 * leaps, goal orders, dead ends and symmetry. One thread uses an instance.
 */
public interface Guide extends Suggestions, Leaps, Features, GoalEstimates, DeadEndCheck, SymmetryReduction {
    Evaluator evaluator();

    @Override
    default void sortPreferred(long[] state, IntArrayList operators) {
        operators.unstableSort(null);
    }

    @Override
    default void leap(int index, long[] state, long[] notes, IntArrayList operators) {
        operators.clear();
    }

    @Override
    default int prematureGoals() {
        return 0;
    }

    @Override
    default boolean isPruned(long[] earlier, long[] state) {
        return false;
    }

    @Override
    default boolean canonicalForm(long[] state, long[] form) {
        return false;
    }

    @Override
    default void dropSymmetric(long[] state, IntArrayList operators) {}
}

package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * All that one worker is told of states. Each duty is an interface of its own, but one object has
 * them all, since they share the state in focus. The defaults here turn off all but the evaluator, so a guide
 * overrides what its problem offers. One thread uses an instance.
 */
public interface Guide extends PreferredOperators, Leaps, Features, CheapEstimates, DeadEndCheck {
    Evaluator evaluator();

    @Override
    default IntList preferredOperators(int index) {
        return IntLists.emptyList();
    }

    @Override
    default void takeHelpful(long[] state, IntList preferred, IntArrayList applicable, IntArrayList helpful) {}

    @Override
    default int alternativeH(int index) {
        return NO_ALTERNATIVE;
    }

    @Override
    default long[] focus(long[] state) {
        return LongArrays.EMPTY_ARRAY;
    }

    @Override
    default void gainedFeatures(long[] parent, long[] state, IntArrayList features) {
        features.clear();
    }

    @Override
    default void addFeaturesOf(int operator, IntArrayList features) {}

    @Override
    default int secondH(long[] pathData) {
        return 0;
    }

    @Override
    default int coarseH() {
        return 0;
    }

    @Override
    default void sortPreferred(long[] state, IntArrayList operators) {
        operators.unstableSort(null);
    }

    @Override
    default void leap(int index, long[] state, long[] pathData, IntArrayList operators) {
        operators.clear();
    }

    @Override
    default int penalty() {
        return 0;
    }

    @Override
    default boolean isPruned(long[] earlier, long[] state) {
        return false;
    }
}

package io.highwater.internal.search.guide;

import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * What the agile search knows of a state beyond its h. Several methods speak of the state in <em>focus</em>, the one
 * last given to {@link #focus}. One thread uses an instance.
 */
public interface Guide {
    Evaluator evaluator();

    /** Operators that look promising in the state with this index in the evaluator's last call. Not all need apply. */
    IntArrayList suggestions(int index);

    /** Puts suggestions that apply in a state into the order in which to try them, whatever order they come in. */
    default void sortPreferred(long[] state, IntArrayList operators) {
        operators.unstableSort(null);
    }

    /** Another estimate for the state with this index: the sum of each goal's own distance. */
    int additiveH(int index);

    /**
     * Whether a state is known to be a dead end. Only what it has gained since an earlier state, which passed this
     * check, is looked at. It may move the focus.
     */
    default boolean isPruned(long[] earlier, long[] state) {
        return false;
    }

    /**
     * Writes a state that stands for all those symmetric to this one. Returns false, and writes nothing, if no symmetry is
     * known. It may move the focus.
     */
    default boolean canonicalForm(long[] state, long[] form) {
        return false;
    }

    /** Removes from a state's operators each that is symmetric to one with a lower number. It may move the focus. */
    default void dropSymmetric(long[] state, IntArrayList operators) {}

    /** Returns the state's features, as a bit set that is valid until the focus moves. */
    long[] focus(long[] state);

    /**
     * Returns a second estimate for the state in focus, which may depend on its path.
     *
     * @param notes on entry the parent's, or zeros for the initial state; on return the state's own
     */
    int secondH(long[] notes);

    /** How many goals hold in the state in focus that will have to be undone, to achieve others first. */
    int prematureGoals();

    /** How many goals the state in focus lacks. */
    int unmetGoals();

    /** Replaces the list's content with the features that a state has and its parent has not. */
    void gainedFeatures(long[] parent, long[] state, IntArrayList features);

    /** Adds the features that an operator can bring about. */
    void addFeaturesOf(int operator, IntArrayList features);

    /**
     * Follows the suggestions for the state with this index, as far as they go. It moves the focus.
     *
     * @param state on entry that state, and on return the last one reached
     * @param notes on entry the state's; on return those to call {@link #secondH} with for the last one
     * @param operators receives the way
     */
    void leap(int index, long[] state, long[] notes, IntArrayList operators);
}

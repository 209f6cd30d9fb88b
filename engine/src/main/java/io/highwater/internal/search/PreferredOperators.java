package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** What an evaluation yields beside h. A state is named by its index in the evaluator's last call. */
public interface PreferredOperators {
    /** The value of {@link #alternativeH} if there is no other h. */
    int NO_ALTERNATIVE = -1;

    /** Operators that look promising in the state with this index. Not all need apply. Do not change the list. */
    IntList preferredOperators(int index);

    /** Puts preferred operators that apply in a state into the order in which to try them, whatever order they come in. */
    void sortPreferred(long[] state, IntArrayList operators);

    /**
     * Moves from a list of a state's applicable operators to another list those that are <em>helpful</em>: that bring about
     * something that its preferred operators need. Both lists keep their order. It may move the focus.
     */
    void takeHelpful(long[] state, IntList preferred, IntArrayList applicable, IntArrayList helpful);

    /** Another h of the state with this index, which the same evaluation has yielded. */
    int alternativeH(int index);
}

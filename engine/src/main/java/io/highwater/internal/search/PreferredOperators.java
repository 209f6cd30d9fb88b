package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** What an evaluation yields beside h. A state is named by its index in the evaluator's last call. */
public interface PreferredOperators {
    /** Operators that look promising in the state with this index in the evaluator's last call. Not all need apply. */
    IntArrayList preferredOperators(int index);

    /** Puts preferred operators that apply in a state into the order in which to try them, whatever order they come in. */
    void sortPreferred(long[] state, IntArrayList operators);

    /** Another h of the state with this index, which the same evaluation has yielded. */
    int alternativeH(int index);
}

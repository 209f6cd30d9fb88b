package io.highwater.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Remembers the features, and pairs of them, that the states of each partition have had. Any thread may call it, and it
 * may be approximate.
 */
public interface Novelty {
    int NEW_FEATURE = 0;
    int NEW_PAIR = 1;
    int NOTHING_NEW = 2;

    /** A recorded state is better in every way. A search leaves such a state to the last, or to its fair list. */
    int DOMINATED = 3;

    /** A priority that orders by novelty and then by an estimate: {@code [novelty | 28 bits of the estimate]}. */
    static int priority(int novelty, int estimate) {
        return novelty << 28 | Math.min(estimate, (1 << 28) - 1);
    }

    /** Records a state by its set of features, and returns one of the constants. */
    int record(int partition, long[] features);

    /** The same, and faster, for a state that differs by the gained features from one recorded in this partition. */
    int recordGains(int partition, long[] features, IntArrayList gained);
}

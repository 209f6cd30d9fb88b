package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.search.Novelty;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Novelty that also detects {@linkplain Resources dominated} states. For each resource r it keeps {@code
 * best[hash(state without r)] = max r}, in a table where a collision replaces the older entry. Its input is a state's
 * set of features, followed by what {@link Resources#write} writes.
 *
 * <p>Workers do not synchronise: a torn entry misjudges one state.
 */
final class NumericNovelty implements Novelty {
    /** A power of two. The table takes 2 MB, whatever the task, and so remembers mostly recent states. */
    private static final int ENTRIES = 1 << 17;

    private final Novelty features;
    private final int featureWords;

    /** Pairs of a hash and an amount. */
    private final long[] records;

    NumericNovelty(Novelty features, int featureWords) {
        this.features = features;
        this.featureWords = featureWords;
        records = new long[2 * ENTRIES];
    }

    @Override
    public int record(int partition, long[] described) {
        int novelty = features.record(partition, Arrays.copyOf(described, featureWords));
        return isDominated(described) ? DOMINATED : novelty;
    }

    @Override
    public int recordGains(int partition, long[] described, IntArrayList gained) {
        int novelty = features.recordGains(partition, Arrays.copyOf(described, featureWords), gained);
        return isDominated(described) ? DOMINATED : novelty;
    }

    private boolean isDominated(long[] described) {
        boolean dominated = false;
        for (int at = featureWords; at < described.length; at += 2) {
            int entry = 2 * ((int) described[at] & (ENTRIES - 1));
            if (records[entry] == described[at]
                    && Double.longBitsToDouble(records[entry + 1]) > Double.longBitsToDouble(described[at + 1])) {
                dominated = true;
            } else {
                records[entry] = described[at];
                records[entry + 1] = described[at + 1];
            }
        }
        return dominated;
    }
}

package io.highwater.internal.util;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * Operations on a run of longs, such as a packed state. Runs of one are common, and entering a compiled loop costs more than
 * that one word does, so each method has a branch for them.
 */
public final class LongRuns {
    private static final long ODD = 0x9E3779B97F4A7C15L;

    private LongRuns() {}

    /** A hash all of whose 64 bits are well mixed. */
    public static long hash(long[] words, int from, int count) {
        if (count == 1) {
            return HashCommon.murmurHash3(words[from]) + ODD;
        }
        long hash = 0;
        for (int i = from; i < from + count; i++) {
            hash = HashCommon.murmurHash3(hash + words[i]) + ODD;
        }
        return hash;
    }

    public static void copy(long[] source, int from, long[] target, int to, int count) {
        if (count == 1) {
            target[to] = source[from];
        } else {
            System.arraycopy(source, from, target, to, count);
        }
    }

    /** Compares two runs of one long or more. */
    public static boolean areEqual(long[] one, int from, long[] other, int otherFrom, int count) {
        if (one[from] != other[otherFrom]) {
            return false;
        }
        for (int i = 1; i < count; i++) {
            if (one[from + i] != other[otherFrom + i]) {
                return false;
            }
        }
        return true;
    }
}

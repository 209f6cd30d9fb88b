package io.highwater.internal.util;

import it.unimi.dsi.fastutil.HashCommon;

/** A hash of a run of longs, all of whose 64 bits are well mixed. */
public final class WordHash {
    private WordHash() {}

    public static long of(long[] words, int from, int count) {
        long hash = 0;
        for (int i = from; i < from + count; i++) {
            hash = HashCommon.murmurHash3(hash + words[i]) + 0x9E3779B97F4A7C15L;
        }
        return hash;
    }
}

package io.highwater.internal.concurrent;

import org.jspecify.annotations.Nullable;

/**
 * The ids of one priority, oldest first, with certain ones ahead of the rest.
 *
 * <p>An id becomes certain in one of two ways. It is pushed as certain, into a queue of its own, beside a stamp of its
 * age among the ordinary ids. Or it lies below the watermark, which makes all present ids certain in O(1). Certainty
 * is only for callers that exclude each other; lock-free consumers see the ordinary queue alone.
 */
final class Bucket {
    final int priority;
    final IntFifo ordinary;

    /** Whether the index shows this bucket, and whether it has uncommitted ids. The producer's own. */
    boolean listed;

    boolean staging;

    /** Pairs of a stamp and an id. */
    private @Nullable IntFifo certain;

    private long watermark;

    Bucket(int priority, ChunkStore store) {
        this.priority = priority;
        ordinary = new IntFifo(store);
    }

    void pushCertain(int id, ChunkStore store) {
        if (certain == null) {
            certain = new IntFifo(store);
        }
        certain.stage(ordinary.stagedOrdinal());
        certain.stage(id);
        certain.commit();
    }

    void markAllCertain() {
        watermark = ordinary.tail();
    }

    boolean isEmpty() {
        return ordinary.isEmpty() && (certain == null || certain.isEmpty());
    }

    boolean topIsCertain() {
        return ordinary.head() < watermark || (certain != null && !certain.isEmpty());
    }

    int popExclusive() {
        IntFifo pairs = certain;
        if (pairs == null
                || pairs.isEmpty()
                || (ordinary.head() < watermark && ordinary.headPrecedes(pairs.valueAt(pairs.head())))) {
            return ordinary.popExclusive();
        }
        pairs.popExclusive();
        return pairs.popExclusive();
    }
}

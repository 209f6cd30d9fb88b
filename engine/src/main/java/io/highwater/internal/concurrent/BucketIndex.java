package io.highwater.internal.concurrent;

import static io.highwater.internal.concurrent.IntLog.NULL;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * The {@link Buckets} in order of priority: a skip list (Pugh, 1990) whose links lie in the buckets themselves, so that
 * it takes no heap however many priorities there are. A bucket is <em>listed</em> while it is in the list.
 *
 * <p>One thread at a time lists buckets, and unlists them from the front; any number walk the lowest level. A bucket's
 * link is written before the release write that shows the bucket, and unlisting leaves it alone. So a walker that stands
 * on an unlisted bucket still reaches all that were listed behind it. Checked by {@code OpenStress}.
 *
 * <p>A small cache finds the bucket of a recent priority in O(1), and lets an unlisted one be used again. Other
 * priorities take O(log n) expected steps, and get a new bucket unless one is listed.
 */
final class BucketIndex {
    /** Stands for the start of the list where a bucket's predecessor is meant. */
    private static final int START = -2;

    private final Buckets buckets;
    private final PaddedLongs first = new PaddedLongs(Buckets.MAX_LEVELS, Buckets.MAX_LEVELS);
    private final PaddedLongs predecessors = new PaddedLongs(Buckets.MAX_LEVELS, Buckets.MAX_LEVELS);

    /** Buckets by their priority's low bits. */
    private final int[] cache;

    /** The most levels of any bucket so far. */
    private int levelsInUse = 1;

    /** The cache size is a power of two. */
    BucketIndex(Buckets buckets, int cacheSize) {
        this.buckets = buckets;
        cache = new int[cacheSize];
    }

    /** The listed bucket of lowest priority, or {@link IntLog#NULL}. */
    int lowest() {
        return (int) first.getAcquire(0);
    }

    /** The bucket that follows this one, or {@link IntLog#NULL}. */
    int above(int bucket) {
        return buckets.next(bucket, 0);
    }

    /** Returns the listed bucket of a priority, after listing an empty one if there was none. */
    int listed(int priority) {
        int slot = priority & (cache.length - 1);
        int cached = cache[slot];
        boolean hit = cached != NULL && buckets.priority(cached) == priority;
        if (hit && buckets.isListed(cached)) {
            return cached;
        }
        int levels = levelsOf(priority);
        if (levels > levelsInUse) {
            levelsInUse = levels;
        }
        int bucket = ceiling(priority);
        if (bucket == NULL || buckets.priority(bucket) != priority) {
            bucket = hit ? cached : buckets.create(priority, levels);
            for (int level = 0; level < levels; level++) {
                int below = (int) predecessors.get(level);
                buckets.setNext(bucket, level, next(below, level));
                setNext(below, level, bucket);
            }
            buckets.setListed(bucket, true);
        }
        if (!hit) {
            cache[slot] = bucket;
        }
        return bucket;
    }

    void unlistLowest() {
        int bucket = lowest();
        for (int level = 0; level < levelsInUse && first.get(level) == bucket; level++) {
            first.setRelease(level, buckets.next(bucket, level));
        }
        buckets.setListed(bucket, false);
    }

    /** Returns the first bucket from a priority up, if any, and notes the last one below it on each level. */
    private int ceiling(int priority) {
        int below = START;
        int next = NULL;
        for (int level = levelsInUse - 1; level >= 0; level--) {
            next = next(below, level);
            while (next != NULL && buckets.priority(next) < priority) {
                below = next;
                next = next(below, level);
            }
            predecessors.set(level, below);
        }
        return next;
    }

    private int next(int bucket, int level) {
        return bucket == START ? (int) first.get(level) : buckets.next(bucket, level);
    }

    private void setNext(int bucket, int level, int next) {
        if (bucket == START) {
            first.setRelease(level, next);
        } else {
            buckets.setNext(bucket, level, next);
        }
    }

    /** A quarter of the buckets on one level are also on the next. A hash takes the place of chance. */
    private static int levelsOf(int priority) {
        return Math.min(
                Buckets.MAX_LEVELS, 1 + Integer.numberOfTrailingZeros(HashCommon.murmurHash3(priority + 1)) / 2);
    }
}

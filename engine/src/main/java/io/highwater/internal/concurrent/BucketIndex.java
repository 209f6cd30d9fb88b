package io.highwater.internal.concurrent;

import static io.highwater.internal.concurrent.IntLog.NULL;

import it.unimi.dsi.fastutil.HashCommon;

/**
 * <em>Buckets</em> in order of priority, under both {@link Open} and {@link BucketQueue}: a skip list (Pugh, 1990) whose
 * links lie in the buckets themselves, so that it takes no heap however many priorities there are. A bucket is a record
 * in an {@link IntLog}, and is <em>listed</em> while it is in the list. What it holds is up to the subclass:
 *
 * <pre>
 * [the subclass's fields | priority | listed | next bucket at each level]
 * </pre>
 *
 * <p>One thread at a time lists buckets, and unlists them from the front; any number walk the lowest level. A bucket's
 * link is written before the release write that shows the bucket, and unlisting leaves it alone. So a walker that stands
 * on an unlisted bucket still reaches all that were listed behind it, and a link always leads to a higher priority.
 * Checked by {@code OpenStress} and {@code ShardedQueueStress}.
 *
 * <p>A small cache finds the bucket of a recent priority in O(1), and lets an unlisted one be used again. Other
 * priorities take O(log n) expected steps, and get a new bucket unless one is listed.
 */
abstract class BucketIndex {
    private static final int MAX_LEVELS = 15;

    // The fields of the index, counted from the end of the subclass's.
    private static final int PRIORITY = 0;
    private static final int LISTED = 1;
    private static final int NEXT = 2;

    /** The most fields that the index adds to a bucket. */
    static final int MAX_FIELDS = NEXT + MAX_LEVELS;

    /** The head of the list, which counts as the predecessor of the lowest bucket. */
    private static final int START = -2;

    final IntLog log;
    private final int ownFields;
    private final PaddedLongs first = new PaddedLongs(MAX_LEVELS, MAX_LEVELS);
    private final PaddedLongs predecessors = new PaddedLongs(MAX_LEVELS, MAX_LEVELS);

    /** Buckets by their priority's low bits, mixed with a hash of the others. */
    private final int[] cache;

    /** The most levels of any bucket so far. */
    private int levelsInUse = 1;

    /** The subclass has the first {@code ownFields} of a bucket. The cache size is a power of two. */
    BucketIndex(IntLog log, int ownFields, int cacheSize) {
        this.log = log;
        this.ownFields = ownFields;
        cache = new int[cacheSize];
    }

    /** Allocates a record of so many fields, and makes the subclass's part an empty bucket. */
    abstract int create(int fields);

    final int priority(int bucket) {
        return log.get(bucket, ownFields + PRIORITY);
    }

    /** The listed bucket of lowest priority, or {@link IntLog#NULL}. */
    final int lowest() {
        return (int) first.getAcquire(0);
    }

    /** The bucket that follows this one, or {@link IntLog#NULL}. */
    final int above(int bucket) {
        return log.getVolatile(bucket, ownFields + NEXT);
    }

    /** Returns the listed bucket of a priority, after listing an empty one if there was none. */
    final int listed(int priority) {
        int slot = (priority ^ HashCommon.murmurHash3(priority & -cache.length)) & (cache.length - 1);
        int cached = cache[slot];
        boolean hit = cached != NULL && priority(cached) == priority;
        if (hit && log.get(cached, ownFields + LISTED) != 0) {
            return cached;
        }
        int levels = levelsOf(priority);
        if (levels > levelsInUse) {
            levelsInUse = levels;
        }
        int bucket = ceiling(priority);
        if (bucket == NULL || priority(bucket) != priority) {
            bucket = hit ? cached : newBucket(priority, levels);
            for (int level = 0; level < levels; level++) {
                int below = (int) predecessors.get(level);
                setNext(bucket, level, next(below, level));
                setNext(below, level, bucket);
            }
            log.set(bucket, ownFields + LISTED, 1);
        }
        if (!hit) {
            cache[slot] = bucket;
        }
        return bucket;
    }

    private int newBucket(int priority, int levels) {
        int bucket = create(ownFields + NEXT + levels);
        log.set(bucket, ownFields + PRIORITY, priority);
        return bucket;
    }

    final void unlistLowest() {
        int bucket = lowest();
        for (int level = 0; level < levelsInUse && first.get(level) == bucket; level++) {
            first.setRelease(level, next(bucket, level));
        }
        log.set(bucket, ownFields + LISTED, 0);
    }

    /** Returns the first bucket from a priority up, if any, and notes the last one below it on each level. */
    private int ceiling(int priority) {
        int below = START;
        int next = NULL;
        for (int level = levelsInUse - 1; level >= 0; level--) {
            next = next(below, level);
            while (next != NULL && priority(next) < priority) {
                below = next;
                next = next(below, level);
            }
            predecessors.set(level, below);
        }
        return next;
    }

    private int next(int bucket, int level) {
        return bucket == START ? (int) first.get(level) : log.getVolatile(bucket, ownFields + NEXT + level);
    }

    private void setNext(int bucket, int level, int next) {
        if (bucket == START) {
            first.setRelease(level, next);
        } else {
            log.setRelease(bucket, ownFields + NEXT + level, next);
        }
    }

    /** A quarter of the buckets on one level are also on the next. A hash takes the place of chance. */
    private static int levelsOf(int priority) {
        return Math.min(MAX_LEVELS, 1 + Integer.numberOfTrailingZeros(HashCommon.murmurHash3(priority + 1)) / 2);
    }
}

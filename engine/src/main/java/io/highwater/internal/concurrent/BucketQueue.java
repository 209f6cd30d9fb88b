package io.highwater.internal.concurrent;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * A priority queue of ints that one thread, its <em>owner</em>, adds to and any thread takes from. It is a skip list of
 * <em>buckets</em>, one for each priority, and a bucket is a FIFO of <em>cells</em> after Michael and Scott. All of it
 * lies in an {@link IntLog}:
 *
 * <pre>
 * cell:   [value    | next cell]
 * bucket: [priority | first cell | last taken | tail | height, or 0 if unlinked | next bucket at each level]
 * </pre>
 *
 * <p>A bucket starts like a cell, and is its own "last taken" until a cell is. Taking is in two steps, so that a caller
 * can use a value several times: {@link #peek} gives a <em>position</em>, and {@link #tryRemove} is one CAS on "last
 * taken", its linearisation point. A push shows from the release write that links its cell, and is complete at the one
 * that counts it.
 *
 * <p>A <em>thief</em> is any thread but the owner. Thieves cannot unlink the buckets that they empty, so they share a
 * <em>bookmark</em>, {@code [n | bucket]}, which says that of the first n pushes no value is left in or before that
 * bucket. Once true, that stays true. While the count of pushes is n, a thief starts behind the bookmark, so it drains
 * the queue of a paused owner in order, at amortised O(1) a value. The next push makes the bookmark void, and first
 * unlinks the buckets that it covered.
 *
 * <p>Trade-offs:
 *
 * <ul>
 *   <li>No operation waits or retries. Only the owner changes the skip list, and thieves read its lowest level alone.
 *   <li>The bookmark costs a push no CAS and no fence, and thieves touch its cache line only if the first bucket is empty.
 *   <li>A peek that overlaps a push may miss it and give a worse value, and its steps may have to be taken again.
 *   <li>Cells are not reused: a push costs 8 bytes for good, and a new priority about 28 more.
 * </ul>
 *
 * <p>Checked by {@code ShardedQueueStress}; {@code StealingTest} counts the steps.
 */
public final class BucketQueue {
    /** The position of no value. */
    public static final long NOWHERE = 0;

    private static final int VALUE = 0;
    private static final int NEXT_CELL = 1;
    private static final int CELL_FIELDS = 2;

    private static final int PRIORITY = 0;
    private static final int LAST_TAKEN = 2;
    private static final int TAIL = 3;
    private static final int HEIGHT = 4;
    private static final int NEXT_BUCKET = 5;

    private static final int MAX_HEIGHT = 12;
    private static final int RECENT_BITS = 8;

    /** The empty buckets that a thief steps over before it moves the bookmark. A few cost less than the CAS. */
    private static final int BOOKMARK_STRIDE = 4;

    /** The cells of {@link #shared}, with a cache line of padding on either side. */
    private static final int PUSHES = 8;

    private static final int BOOKMARK = PUSHES + 1;
    private static final int SHARED_CELLS = BOOKMARK + 1 + 8;

    private static final long NO_BOOKMARK = -1;

    private final IntLog log;
    private final IntLog.Writer writer;

    /** A bucket that comes before all others and stays empty. Its height is that of the highest so far. */
    private final int head;

    /** The count of complete pushes, and the bookmark. */
    private final AtomicLongArray shared = new AtomicLongArray(SHARED_CELLS);

    /** The owner's cache of buckets by priority. It spares most pushes a search, and lets unlinked buckets serve again. */
    private final int[] recent = new int[1 << RECENT_BITS];

    /** At each level, the bucket that the last search ended behind. */
    private final int[] before = new int[MAX_HEIGHT];

    /** The writer is the owner's. */
    public BucketQueue(IntLog log, IntLog.Writer writer) {
        this.log = log;
        this.writer = writer;
        shared.setPlain(BOOKMARK, NO_BOOKMARK);
        head = newBucket(0, MAX_HEIGHT);
        log.set(head, HEIGHT, 1);
        for (int level = 0; level < MAX_HEIGHT; level++) {
            log.set(head, NEXT_BUCKET + level, IntLog.NULL);
        }
    }

    /** Adds a value. For the owner alone. */
    public void push(int priority, int value) {
        if (shared.getOpaque(BOOKMARK) != NO_BOOKMARK) {
            // Afterwards the new value might stand before the emptied buckets, and keep them linked.
            peekAsOwner();
            shared.setOpaque(BOOKMARK, NO_BOOKMARK);
        }
        int cell = writer.allocate(CELL_FIELDS);
        log.set(cell, VALUE, value);
        log.set(cell, NEXT_CELL, IntLog.NULL);
        int bucket = bucketOf(priority);
        log.setRelease(log.get(bucket, TAIL), NEXT_CELL, cell);
        log.set(bucket, TAIL, cell);
        shared.setRelease(PUSHES, shared.getPlain(PUSHES) + 1);
    }

    /** Unlinks the empty buckets at the front, and gives the oldest value of the lowest priority. For the owner alone. */
    public long peekAsOwner() {
        for (int bucket = log.get(head, NEXT_BUCKET); bucket != IntLog.NULL; bucket = log.get(head, NEXT_BUCKET)) {
            long position = frontOf(bucket);
            if (position != NOWHERE) {
                return position;
            }
            for (int level = log.get(bucket, HEIGHT) - 1; level >= 0; level--) {
                log.setRelease(head, NEXT_BUCKET + level, log.get(bucket, NEXT_BUCKET + level));
            }
            log.set(bucket, HEIGHT, 0);
        }
        return NOWHERE;
    }

    /** Gives the oldest value of the lowest priority. For any thread. */
    public long peek() {
        int first = log.getVolatile(head, NEXT_BUCKET);
        if (first == IntLog.NULL) {
            return NOWHERE;
        }
        long position = frontOf(first);
        return position != NOWHERE ? position : peekBehindBookmark();
    }

    /**
     * Steps over empty buckets, and takes the bookmark along unless another thread has changed it. The count is read
     * before any bucket, so a push that the walk misses is not among those that the new bookmark speaks of.
     */
    private long peekBehindBookmark() {
        long bookmark = shared.getAcquire(BOOKMARK);
        long pushes = shared.getAcquire(PUSHES);
        int start = bookmark >> 32 == pushes ? (int) bookmark : head;
        int bucket = log.getVolatile(start, NEXT_BUCKET);
        for (int steps = 1; bucket != IntLog.NULL; steps++) {
            long position = frontOf(bucket);
            if (position != NOWHERE) {
                return position;
            }
            long moved = pushes << 32 | bucket;
            if (steps % BOOKMARK_STRIDE == 0 && shared.compareAndSet(BOOKMARK, bookmark, moved)) {
                bookmark = moved;
            }
            bucket = log.getVolatile(bucket, NEXT_BUCKET);
        }
        return NOWHERE;
    }

    /** The priority at a position in any queue of this log, as the next two methods also take. */
    public int priorityAt(long position) {
        return log.get(bucketAt(position), PRIORITY);
    }

    public int valueAt(long position) {
        return log.get(log.get(lastTakenAt(position), NEXT_CELL), VALUE);
    }

    /** Returns false if the value has been removed already. */
    public boolean tryRemove(long position) {
        int lastTaken = lastTakenAt(position);
        return log.compareAndSet(bucketAt(position), LAST_TAKEN, lastTaken, log.get(lastTaken, NEXT_CELL));
    }

    /** A position is {@code [bucket | the cell before the value's]}. */
    private long frontOf(int bucket) {
        int lastTaken = log.getVolatile(bucket, LAST_TAKEN);
        return log.getVolatile(lastTaken, NEXT_CELL) == IntLog.NULL ? NOWHERE : (long) bucket << 32 | lastTaken;
    }

    private static int bucketAt(long position) {
        return (int) (position >>> 32);
    }

    private static int lastTakenAt(long position) {
        return (int) position;
    }

    /** The linked bucket of a priority. */
    private int bucketOf(int priority) {
        int hash = HashCommon.murmurHash3(priority + 1);
        int slot = hash >>> (Integer.SIZE - RECENT_BITS);
        int bucket = recent[slot];
        boolean cached = bucket != IntLog.NULL && log.get(bucket, PRIORITY) == priority;
        if (cached && log.get(bucket, HEIGHT) > 0) {
            return bucket;
        }
        int found = search(priority);
        if (found == IntLog.NULL) {
            // Each level has a quarter of the buckets of the one below.
            int height = Math.min(MAX_HEIGHT, 1 + Integer.numberOfTrailingZeros(hash) / 2);
            found = cached ? bucket : newBucket(priority, height);
            link(found, height);
        }
        recent[slot] = found;
        return found;
    }

    /** Fills {@link #before}, and returns the linked bucket of a priority if there is one. */
    private int search(int priority) {
        int at = head;
        int next = IntLog.NULL;
        for (int level = log.get(head, HEIGHT) - 1; level >= 0; level--) {
            next = log.get(at, NEXT_BUCKET + level);
            while (next != IntLog.NULL && log.get(next, PRIORITY) < priority) {
                at = next;
                next = log.get(at, NEXT_BUCKET + level);
            }
            before[level] = at;
        }
        return next != IntLog.NULL && log.get(next, PRIORITY) == priority ? next : IntLog.NULL;
    }

    /** A reader may still stand on a bucket that is linked again. Its link leads to a higher priority, as all do. */
    private void link(int bucket, int height) {
        for (int level = log.get(head, HEIGHT); level < height; level++) {
            before[level] = head;
            log.set(head, HEIGHT, level + 1);
        }
        log.set(bucket, HEIGHT, height);
        for (int level = 0; level < height; level++) {
            log.setRelease(bucket, NEXT_BUCKET + level, log.get(before[level], NEXT_BUCKET + level));
            log.setRelease(before[level], NEXT_BUCKET + level, bucket);
        }
    }

    private int newBucket(int priority, int height) {
        int bucket = writer.allocate(NEXT_BUCKET + height);
        log.set(bucket, PRIORITY, priority);
        log.set(bucket, NEXT_CELL, IntLog.NULL);
        log.set(bucket, LAST_TAKEN, bucket);
        log.set(bucket, TAIL, bucket);
        return bucket;
    }
}

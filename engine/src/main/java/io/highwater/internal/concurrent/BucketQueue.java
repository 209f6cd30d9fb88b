package io.highwater.internal.concurrent;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * A priority queue of ints that one thread, its <em>owner</em>, adds to and any thread takes from. It is a {@link BucketIndex} with
 * a bucket for each priority, and a bucket is a FIFO of <em>cells</em> after Michael and Scott. All of it
 * lies in an {@link IntLog}:
 *
 * <pre>
 * cell:   [value    | next cell]
 * bucket: [tail     | first cell | last taken | the fields of the index]
 * </pre>
 *
 * <p>A bucket starts like a cell, and is its own "last taken" until a cell is. Taking is in two steps, so that a caller
 * can use a value several times: {@link #peek} gives a <em>position</em>, and {@link #tryRemove} is one CAS on "last
 * taken", its linearisation point. A push shows from the release write that links its cell, and is complete at the one
 * that counts it.
 *
 * <p>A <em>thief</em> is any thread but the owner. Thieves cannot unlist the buckets that they empty, so they share a
 * <em>bookmark</em>, {@code [n | bucket]}, which says that of the first n pushes no value is left in or before that
 * bucket. Once true, that stays true. While the count of pushes is n, a thief starts behind the bookmark, so it drains
 * the queue of a paused owner in order, at amortised O(1) a value. The next push makes the bookmark void, and first
 * unlists the buckets that it covered.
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
public final class BucketQueue extends BucketIndex {
    /** The position of no value. */
    public static final long NOWHERE = 0;

    private static final int VALUE = 0;
    private static final int NEXT_CELL = 1;
    private static final int CELL_FIELDS = 2;

    private static final int TAIL = 0;
    private static final int LAST_TAKEN = 2;
    private static final int BUCKET_FIELDS = 3;

    private static final int CACHED_BUCKETS = 256;

    /** The empty buckets that a thief steps over before it moves the bookmark. A few cost less than the CAS. */
    private static final int BOOKMARK_STRIDE = 4;

    /** The cells of {@link #shared}, with a cache line of padding on either side. */
    private static final int PUSHES = 8;

    private static final int BOOKMARK = PUSHES + 1;
    private static final int SHARED_CELLS = BOOKMARK + 1 + 8;

    private static final long NO_BOOKMARK = -1;

    private final IntLog.Writer writer;

    /** The count of complete pushes, and the bookmark. */
    private final AtomicLongArray shared = new AtomicLongArray(SHARED_CELLS);

    /** The writer is the owner's. */
    public BucketQueue(IntLog log, IntLog.Writer writer) {
        super(log, BUCKET_FIELDS, CACHED_BUCKETS);
        this.writer = writer;
        shared.setPlain(BOOKMARK, NO_BOOKMARK);
    }

    /** Adds a value. For the owner alone. */
    public void push(int priority, int value) {
        if (shared.getOpaque(BOOKMARK) != NO_BOOKMARK) {
            // Afterwards the new value might stand before the emptied buckets, and keep them listed.
            peekAsOwner();
            shared.setOpaque(BOOKMARK, NO_BOOKMARK);
        }
        int cell = writer.allocate(CELL_FIELDS);
        log.set(cell, VALUE, value);
        log.set(cell, NEXT_CELL, IntLog.NULL);
        int bucket = listed(priority);
        log.setRelease(log.get(bucket, TAIL), NEXT_CELL, cell);
        log.set(bucket, TAIL, cell);
        shared.setRelease(PUSHES, shared.getPlain(PUSHES) + 1);
    }

    /** Unlists the empty buckets at the front, and gives the oldest value of the lowest priority. For the owner alone. */
    public long peekAsOwner() {
        for (int bucket = lowest(); bucket != IntLog.NULL; bucket = lowest()) {
            long position = frontOf(bucket);
            if (position != NOWHERE) {
                return position;
            }
            unlistLowest();
        }
        return NOWHERE;
    }

    /** Gives the oldest value of the lowest priority. For any thread. */
    public long peek() {
        int first = lowest();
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
        int bucket = bookmark >> 32 == pushes ? above((int) bookmark) : lowest();
        for (int steps = 1; bucket != IntLog.NULL; steps++) {
            long position = frontOf(bucket);
            if (position != NOWHERE) {
                return position;
            }
            long moved = pushes << 32 | bucket;
            if (steps % BOOKMARK_STRIDE == 0 && shared.compareAndSet(BOOKMARK, bookmark, moved)) {
                bookmark = moved;
            }
            bucket = above(bucket);
        }
        return NOWHERE;
    }

    /** The priority at a position in any queue of this log, as the next two methods also take. */
    public int priorityAt(long position) {
        return priority(bucketAt(position));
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

    @Override
    int create(int fields) {
        int bucket = writer.allocate(fields);
        log.set(bucket, NEXT_CELL, IntLog.NULL);
        log.set(bucket, LAST_TAKEN, bucket);
        log.set(bucket, TAIL, bucket);
        return bucket;
    }
}

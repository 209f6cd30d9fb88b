package io.highwater.internal.concurrent;

import static io.highwater.internal.concurrent.ChunkStore.address;

/**
 * Unbounded single-producer, multi-consumer FIFOs of non-negative ints, each named by a handle into a {@link
 * ChunkStore}. A FIFO is a linked list of chunks that double in size, so that a nearly empty one is cheap.
 *
 * <pre>
 * cell   0      2      4        6         8                       11
 *        | head | tail | staged | preview | value | value | value | link |--&gt;| value | ... | link |
 * </pre>
 *
 * <p>A chunk's last cell holds the chunk's size until there is a next chunk, and then a negative <em>link</em> to it. The
 * four cursors are <em>positions</em>, which compare by age and subtract to a distance:
 *
 * <pre>
 * bit    63                    29 28                                       0
 *        | the address of a cell | ordinal: the values before it, mod 2^29 |
 * </pre>
 *
 * <p>The producer <em>stages</em> values and <em>commits</em> them with one release write of the tail, the linearisation
 * point of their pushes. A pop is one CAS on the head. Pushing is wait-free, apart from adding a segment; popping is
 * lock-free. Readers take turns to <em>preview</em> values without removing them. Checked by {@code OpenStress}.
 */
final class IntFifos {
    static final int NONE = -1;

    /** The cells of an empty FIFO. */
    static final int CELLS = 12;

    private static final int HEAD = 0;
    private static final int TAIL = 2;
    private static final int STAGED = 4;
    private static final int PREVIEW = 6;
    private static final int FIRST_CHUNK = 8;

    private static final int ORDINAL_BITS = 29;
    private static final int ORDINAL_MASK = (1 << ORDINAL_BITS) - 1;

    private final ChunkStore store;
    private final int largestChunk;

    IntFifos(ChunkStore store) {
        this.store = store;
        largestChunk = Math.max(ChunkStore.UNIT, Math.min(256, store.segmentCells() / 16));
    }

    /** The most cells that staging one or two values allocates. */
    int largestChunk() {
        return largestChunk;
    }

    /** Makes an empty FIFO at the start of a new chunk of {@link #CELLS} or more, and returns its handle. */
    int create(int cells) {
        int fifo = store.allocate(cells);
        long start = address(fifo);
        for (int cursor = HEAD; cursor <= PREVIEW; cursor += 2) {
            store.setLong(start + cursor, (start + FIRST_CHUNK) << ORDINAL_BITS);
        }
        store.set(start + CELLS - 1, CELLS - FIRST_CHUNK);
        return fifo;
    }

    /** Appends a value that no consumer sees before {@link #commit}. Returns whether it is the first since the last. */
    boolean stage(int fifo, int value) {
        long position = store.getLong(address(fifo) + STAGED);
        long next = cellOf(position) + 1;
        store.set(cellOf(position), value);
        int sizeOfFullChunk = store.get(next);
        if (sizeOfFullChunk != 0) {
            int cells = Math.min(2 * sizeOfFullChunk, largestChunk);
            int chunk = store.allocate(cells);
            store.set(address(chunk) + cells - 1, cells);
            store.set(next, linkTo(chunk));
            next = address(chunk);
        }
        store.setLong(address(fifo) + STAGED, step(position, next));
        return position == store.getLong(address(fifo) + TAIL);
    }

    void commit(int fifo) {
        store.setLongRelease(address(fifo) + TAIL, store.getLong(address(fifo) + STAGED));
    }

    /** The ordinal of the value that will be staged next. For the producer. */
    int stagedOrdinal(int fifo) {
        return ordinalOf(store.getLong(address(fifo) + STAGED));
    }

    /** Whether the head was staged before {@link #stagedOrdinal} had this value, which must not lie behind it. */
    boolean headPrecedes(int fifo, int ordinal) {
        return ordinalOf(head(fifo)) != ordinal;
    }

    long head(int fifo) {
        return store.getLongAcquire(address(fifo) + HEAD);
    }

    long tail(int fifo) {
        return store.getLongAcquire(address(fifo) + TAIL);
    }

    boolean isEmpty(int fifo) {
        return head(fifo) == tail(fifo);
    }

    /** The oldest value of a FIFO that is not empty. */
    int peek(int fifo) {
        return valueAt(head(fifo));
    }

    /** Removes the value at a position below the tail, or returns {@link #NONE} if it is no longer the head. */
    int tryPop(int fifo, long position) {
        return store.compareAndSetLong(address(fifo) + HEAD, position, after(position)) ? valueAt(position) : NONE;
    }

    /** Removes the head of a FIFO that is not empty, for a caller that excludes all other consumers. */
    int popExclusive(int fifo) {
        long position = head(fifo);
        store.setLongRelease(address(fifo) + HEAD, after(position));
        return valueAt(position);
    }

    /** The position of the oldest value that nobody has popped or previewed. It is the tail if there is none. */
    long nextToPreview(int fifo) {
        return Math.max(store.getLongAcquire(address(fifo) + PREVIEW), head(fifo));
    }

    boolean hasUnpreviewed(int fifo) {
        return nextToPreview(fifo) < tail(fifo);
    }

    /**
     * Copies the oldest values that nobody has popped or previewed, with one CAS for all, and returns how many.
     *
     * @param stride 1 for every value, or 2 for the second of each pair
     */
    int preview(int fifo, int stride, int[] values, int most) {
        while (true) {
            long cursor = store.getLongAcquire(address(fifo) + PREVIEW);
            long position = Math.max(cursor, head(fifo));
            long tail = tail(fifo);
            int count = 0;
            for (; position < tail && count < most; position = after(position)) {
                if (ordinalOf(position) % stride == stride - 1) {
                    values[count++] = valueAt(position);
                }
            }
            if (count == 0 || store.compareAndSetLong(address(fifo) + PREVIEW, cursor, position)) {
                return count;
            }
        }
    }

    /** The value at a position below the tail. */
    int valueAt(long position) {
        return store.get(cellOf(position));
    }

    /** The next cell holds a link that the tail has published, or else zero or a value: racing for it is harmless. */
    private long after(long position) {
        long next = cellOf(position) + 1;
        int cell = store.get(next);
        return step(position, isLink(cell) ? address(targetOf(cell)) : next);
    }

    /** The position that follows another, and lies in this cell. */
    private static long step(long position, long cell) {
        return cell << ORDINAL_BITS | ordinalOf(position + 1);
    }

    private static long cellOf(long position) {
        return position >>> ORDINAL_BITS;
    }

    static int ordinalOf(long position) {
        return (int) position & ORDINAL_MASK;
    }

    private static int linkTo(int chunk) {
        return ~chunk;
    }

    private static boolean isLink(int cell) {
        return cell < 0;
    }

    private static int targetOf(int link) {
        return ~link;
    }
}

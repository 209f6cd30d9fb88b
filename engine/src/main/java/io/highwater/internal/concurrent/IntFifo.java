package io.highwater.internal.concurrent;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * An unbounded single-producer, multi-consumer FIFO of non-negative ints: a linked list of off-heap chunks that double
 * in size, so that a nearly empty queue is cheap. The last cell of a chunk links to the next, as a negative number.
 *
 * <p>The producer stages values and commits them with one release write of the tail, the linearisation point of their
 * pushes. A pop is one CAS on the head. Pushing is wait-free, apart from adding a segment; popping is lock-free. A
 * second cursor lets readers take turns to preview values without removing them. Checked by {@code OpenStress}.
 *
 * <p>A position is a cell's address above the low bits of its ordinal, so positions compare by age and subtract to a
 * distance.
 */
final class IntFifo {
    static final int NONE = -1;

    private static final int ORDINAL_BITS = 29;
    private static final int ORDINAL_MASK = (1 << ORDINAL_BITS) - 1;

    private static final VarHandle HEAD;
    private static final VarHandle TAIL;
    private static final VarHandle PREVIEW;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            HEAD = lookup.findVarHandle(IntFifo.class, "head", long.class);
            TAIL = lookup.findVarHandle(IntFifo.class, "tail", long.class);
            PREVIEW = lookup.findVarHandle(IntFifo.class, "preview", long.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private final ChunkStore store;
    private volatile long head;
    private volatile long tail;
    private volatile long preview;

    // The producer's own.
    private long staged;
    private long linkAddress;
    private int chunkCells = ChunkStore.UNIT;

    IntFifo(ChunkStore store) {
        this.store = store;
        long address = store.allocate(chunkCells);
        linkAddress = address + chunkCells - 1;
        staged = address << ORDINAL_BITS;
        head = staged;
        tail = staged;
        preview = staged;
    }

    /** Appends a value that no consumer sees before {@link #commit}. */
    void stage(int value) {
        long address = staged >>> ORDINAL_BITS;
        store.set(address, value);
        if (++address == linkAddress) {
            chunkCells = Math.min(2 * chunkCells, store.largestChunk());
            address = store.allocate(chunkCells);
            store.set(linkAddress, ~(int) (address / ChunkStore.UNIT));
            linkAddress = address + chunkCells - 1;
        }
        staged = step(staged, address);
    }

    void commit() {
        TAIL.setRelease(this, staged);
    }

    /** How many values were ever staged, modulo 2^29. For the producer. */
    int stagedOrdinal() {
        return (int) staged & ORDINAL_MASK;
    }

    /** Whether the head was staged before {@link #stagedOrdinal} had this value, which must not lie behind it. */
    boolean headPrecedes(int ordinal) {
        return ((int) head & ORDINAL_MASK) != ordinal;
    }

    long head() {
        return head;
    }

    long tail() {
        return tail;
    }

    boolean isEmpty() {
        return head == tail;
    }

    int valueAt(long position) {
        return store.get(position >>> ORDINAL_BITS);
    }

    /** Removes the value at a position below the tail, or returns {@link #NONE} if it is no longer the head. */
    int tryPop(long position) {
        return HEAD.compareAndSet(this, position, after(position)) ? valueAt(position) : NONE;
    }

    /** Removes the head of a queue that is not empty, for a caller that excludes all other consumers. */
    int popExclusive() {
        long position = head;
        HEAD.setRelease(this, after(position));
        return valueAt(position);
    }

    /** Returns the oldest value that nobody has popped or previewed, or {@link #NONE}. */
    int previewNext() {
        while (true) {
            long cursor = preview;
            long position = Math.max(cursor, head);
            if (position == tail) {
                return NONE;
            }
            if (PREVIEW.compareAndSet(this, cursor, after(position))) {
                return valueAt(position);
            }
        }
    }

    /** How many of the values still queued have been previewed. */
    int previewed() {
        long first = head;
        long cursor = preview;
        return cursor <= first ? 0 : (int) (cursor - first) & ORDINAL_MASK;
    }

    /** The next cell holds a link that the tail has published, or else zero or a value: racing for it is harmless. */
    private long after(long position) {
        long address = (position >>> ORDINAL_BITS) + 1;
        int cell = store.get(address);
        return step(position, cell < 0 ? (long) ~cell * ChunkStore.UNIT : address);
    }

    private static long step(long position, long address) {
        return address << ORDINAL_BITS | ((position + 1) & ORDINAL_MASK);
    }
}

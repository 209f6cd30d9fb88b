package io.highwater.internal.concurrent;

import org.agrona.concurrent.UnsafeBuffer;

/**
 * Off-heap int cells from which {@link IntFifo}s take their chunks. One thread at a time allocates. Chunks are never
 * reused, which costs 4 bytes a push; in return addresses only grow, so there is no ABA problem and a stalled reader
 * never reads freed memory.
 */
final class ChunkStore implements AutoCloseable {
    /** The smallest chunk, and the unit of all chunk sizes and addresses. */
    static final int UNIT = 4;

    private static final long MAX_CELLS = (long) Integer.MAX_VALUE * UNIT;

    private final Segments segments;
    private final int segmentShift;
    private final int segmentCells;
    private long free;

    /** The segment size is a power of two, and 16 or more. */
    ChunkStore(NativeMemory memory, int segmentBytes) {
        segments = new Segments(memory, segmentBytes);
        segmentCells = segmentBytes / Integer.BYTES;
        segmentShift = Integer.numberOfTrailingZeros(segmentCells);
    }

    int largestChunk() {
        return Math.min(1024, segmentCells);
    }

    /** Returns the address of a zeroed chunk. */
    long allocate(int cells) {
        long segmentEnd = (free | (segmentCells - 1)) + 1;
        long address = free + cells > segmentEnd ? segmentEnd : free;
        if (address + cells > MAX_CELLS) {
            throw new MemoryExhaustedException("the open list has reached its largest size");
        }
        segments.ensure((int) (address >>> segmentShift));
        segment(address).setMemory(offset(address), cells * Integer.BYTES, (byte) 0);
        free = address + cells;
        return address;
    }

    /** A plain read: the caller orders it after the write. */
    int get(long address) {
        return segment(address).getInt(offset(address));
    }

    void set(long address, int value) {
        segment(address).putInt(offset(address), value);
    }

    private UnsafeBuffer segment(long address) {
        return segments.get((int) (address >>> segmentShift));
    }

    private int offset(long address) {
        return ((int) address & (segmentCells - 1)) * Integer.BYTES;
    }

    @Override
    public void close() {
        segments.close();
    }
}

package io.highwater.internal.concurrent;

import org.agrona.concurrent.UnsafeBuffer;

/** An off-heap list of int pairs that only grows. Not thread-safe: its users exclude each other. */
public final class PairLog implements AutoCloseable {
    private static final int PAIR_BYTES = 2 * Integer.BYTES;

    private final Segments segments;
    private final int segmentShift;
    private int size;

    /** The segment size is a power of two, and 8 or more. */
    public PairLog(NativeMemory memory, int segmentBytes) {
        segments = new Segments(memory, segmentBytes);
        segmentShift = Integer.numberOfTrailingZeros(segmentBytes / PAIR_BYTES);
    }

    /** Returns the new pair's index. */
    public int add(int first, int second) {
        if (size == Integer.MAX_VALUE) {
            throw new MemoryExhaustedException("the limit of 2^31 queue entries is reached");
        }
        segments.ensure(size >>> segmentShift);
        setFirst(size, first);
        segment(size).putInt(offset(size) + Integer.BYTES, second);
        return size++;
    }

    public int first(int index) {
        return segment(index).getInt(offset(index));
    }

    public int second(int index) {
        return segment(index).getInt(offset(index) + Integer.BYTES);
    }

    public void setFirst(int index, int first) {
        segment(index).putInt(offset(index), first);
    }

    private UnsafeBuffer segment(int index) {
        return segments.get(index >>> segmentShift);
    }

    private int offset(int index) {
        return (index & ((1 << segmentShift) - 1)) * PAIR_BYTES;
    }

    @Override
    public void close() {
        segments.close();
    }
}

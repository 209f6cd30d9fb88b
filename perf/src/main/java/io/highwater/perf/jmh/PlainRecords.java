package io.highwater.perf.jmh;

import io.highwater.internal.concurrent.CacheLinePadding;
import java.util.Arrays;
import org.agrona.UnsafeApi;

/**
 * The states of a locked Closed, in off-heap records like the engine's. Each {@link Writer} takes ids in blocks. Records are
 * read and written plainly: the caller's lock orders the accesses.
 */
final class PlainRecords implements AutoCloseable {
    /** A record is h, parent and operator, and then the words. */
    private static final int HEADER_BYTES = 12;

    private static final int LARGEST_BLOCK = 256;

    private final int words;
    private final int recordBytes;
    private final int segmentShift;
    private final int blockSize;

    /** The address of each segment. */
    private volatile long[] segments = {};

    private int claimed;

    PlainRecords(int words, int segmentBytes) {
        this.words = words;
        recordBytes = HEADER_BYTES + words * Long.BYTES;
        segmentShift = Integer.numberOfTrailingZeros(Integer.highestOneBit(segmentBytes / recordBytes));
        blockSize = Math.min(LARGEST_BLOCK, 1 << segmentShift);
    }

    Writer newWriter() {
        return new Writer();
    }

    /** The means to add records, for one thread at a time. */
    final class Writer extends CacheLinePadding {
        private int nextId;
        private int blockEnd;

        /** Returns the id of the new record. */
        int append(long[] state, int offset) {
            if (nextId == blockEnd) {
                nextId = claimBlock();
                blockEnd = nextId + blockSize;
            }
            long record = record(nextId);
            UnsafeApi.putInt(record, -1);
            UnsafeApi.putInt(record + Integer.BYTES, -1);
            for (int i = 0; i < words; i++) {
                UnsafeApi.putLong(record + HEADER_BYTES + (long) i * Long.BYTES, state[offset + i]);
            }
            return nextId++;
        }
    }

    private synchronized int claimBlock() {
        if (claimed >>> segmentShift == segments.length) {
            long[] more = Arrays.copyOf(segments, segments.length + 1);
            more[more.length - 1] = UnsafeApi.allocateMemory((long) recordBytes << segmentShift);
            segments = more;
        }
        claimed += blockSize;
        return claimed - blockSize;
    }

    boolean holds(int id, long[] state, int offset) {
        long first = record(id) + HEADER_BYTES;
        int same = 0;
        while (same < words && UnsafeApi.getLong(first + (long) same * Long.BYTES) == state[offset + same]) {
            same++;
        }
        return same == words;
    }

    private long record(int id) {
        return segments[id >>> segmentShift] + (long) (id & ((1 << segmentShift) - 1)) * recordBytes;
    }

    @Override
    public void close() {
        Arrays.stream(segments).forEach(UnsafeApi::freeMemory);
    }
}

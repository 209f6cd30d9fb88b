package io.highwater.perf.jmh;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.agrona.UnsafeApi;

/**
 * Closed behind one lock, which is taken once a batch. It has the engine's off-heap slots and records, its shards,
 * its growth and its overlapped loads, but only plain reads and writes.
 */
final class MutexClosed implements AutoCloseable {
    /** A record is h, parent and operator, and then the words. */
    private static final int HEADER_BYTES = 12;

    /** From this capacity on, a shard grows by half instead of doubling. */
    private static final int LARGE = 1 << 16;

    private final ReentrantLock lock = new ReentrantLock();
    private final int words;
    private final int recordBytes;
    private final int segmentShift;
    private final LongArrayList segments = new LongArrayList();
    private final Shard[] shards;
    private int stored;

    /** The number of shards is a power of two. */
    MutexClosed(int words, int segmentBytes, int shardCount, int shardCapacity) {
        this.words = words;
        recordBytes = HEADER_BYTES + words * Long.BYTES;
        segmentShift = Integer.numberOfTrailingZeros(Integer.highestOneBit(segmentBytes / recordBytes));
        shards = new Shard[shardCount];
        Arrays.setAll(shards, shard -> new Shard(shardCapacity));
    }

    /** Gives each state's id if this call stored it, and otherwise the complement of its id. */
    void insertAll(long[] states, long[] hashes, int count, int[] ids) {
        lock.lock();
        try {
            for (int i = 0; i < count; i++) {
                Shard shard = shards[shardOf(hashes[i])];
                ids[i] = (int) shard.get(shard.home((int) hashes[i]));
            }
            for (int i = 0; i < count; i++) {
                ids[i] = insert(states, i * words, hashes[i]);
            }
        } finally {
            lock.unlock();
        }
    }

    private int insert(long[] state, int offset, long hash) {
        Shard shard = shards[shardOf(hash)];
        int slot = shard.home((int) hash);
        for (long entry = shard.get(slot); entry != 0; entry = shard.get(slot)) {
            int id = (int) entry - 1;
            if ((int) (entry >>> 32) == (int) hash && holds(id, state, offset)) {
                return ~id;
            }
            slot = shard.next(slot);
        }
        int id = append(state, offset);
        shard.fill(slot, hash << 32 | (id + 1L));
        if (shard.size > shard.capacity - shard.capacity / 4) {
            shards[shardOf(hash)] = shard.moveToLarger();
        }
        return id;
    }

    private int append(long[] state, int offset) {
        if (stored >>> segmentShift == segments.size()) {
            segments.add(UnsafeApi.allocateMemory((long) recordBytes << segmentShift));
        }
        long record = record(stored);
        UnsafeApi.putInt(record, -1);
        UnsafeApi.putInt(record + Integer.BYTES, -1);
        for (int i = 0; i < words; i++) {
            UnsafeApi.putLong(record + HEADER_BYTES + (long) i * Long.BYTES, state[offset + i]);
        }
        return stored++;
    }

    private boolean holds(int id, long[] state, int offset) {
        long first = record(id) + HEADER_BYTES;
        int same = 0;
        while (same < words && UnsafeApi.getLong(first + (long) same * Long.BYTES) == state[offset + same]) {
            same++;
        }
        return same == words;
    }

    private long record(int id) {
        return segments.getLong(id >>> segmentShift) + (long) (id & ((1 << segmentShift) - 1)) * recordBytes;
    }

    private int shardOf(long hash) {
        return (int) (hash >>> 32) & (shards.length - 1);
    }

    @Override
    public void close() {
        segments.forEach(UnsafeApi::freeMemory);
        for (Shard shard : shards) {
            UnsafeApi.freeMemory(shard.address);
        }
    }

    /** Slots of 32 bits of hash and an id plus one, probed linearly. */
    private static final class Shard {
        final int capacity;
        final long address;
        int size;

        Shard(int capacity) {
            this.capacity = capacity;
            long bytes = (long) capacity * Long.BYTES;
            address = UnsafeApi.allocateMemory(bytes);
            UnsafeApi.setMemory(address, bytes, (byte) 0);
        }

        int home(int tag) {
            return (int) ((Integer.toUnsignedLong(tag) * capacity) >>> 32);
        }

        int next(int slot) {
            return slot + 1 < capacity ? slot + 1 : 0;
        }

        long get(int slot) {
            return UnsafeApi.getLong(address + (long) slot * Long.BYTES);
        }

        void fill(int slot, long entry) {
            UnsafeApi.putLong(address + (long) slot * Long.BYTES, entry);
            size++;
        }

        Shard moveToLarger() {
            Shard larger = new Shard(capacity < LARGE ? 2 * capacity : capacity + capacity / 2);
            for (int from = 0; from < capacity; from++) {
                long entry = get(from);
                if (entry != 0) {
                    int to = larger.home((int) (entry >>> 32));
                    while (larger.get(to) != 0) {
                        to = larger.next(to);
                    }
                    larger.fill(to, entry);
                }
            }
            UnsafeApi.freeMemory(address);
            return larger;
        }
    }
}

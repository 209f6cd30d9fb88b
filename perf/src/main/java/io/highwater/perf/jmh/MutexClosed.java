package io.highwater.perf.jmh;

import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Closed behind one lock, which is taken once a batch. It has the engine's off-heap slots and records, its shards,
 * its growth and its overlapped loads, but only plain reads and writes.
 */
final class MutexClosed implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();
    private final int words;
    private final PlainRecords records;
    private final PlainRecords.Writer writer;
    private final PlainTable[] shards;

    /** The number of shards is a power of two. */
    MutexClosed(int words, int segmentBytes, int shardCount, int shardCapacity) {
        this.words = words;
        records = new PlainRecords(words, segmentBytes);
        writer = records.newWriter();
        shards = new PlainTable[shardCount];
        Arrays.setAll(shards, shard -> new PlainTable(shardCapacity));
    }

    /** Gives each state's id if this call stored it, and otherwise the complement of its id. */
    void insertAll(long[] states, long[] hashes, int count, int[] ids) {
        lock.lock();
        try {
            for (int i = 0; i < count; i++) {
                PlainTable shard = shards[shardOf(hashes[i])];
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
        PlainTable shard = shards[shardOf(hash)];
        int slot = shard.home((int) hash);
        for (long entry = shard.get(slot); entry != 0; entry = shard.get(slot)) {
            int id = (int) entry - 1;
            if ((int) (entry >>> 32) == (int) hash && records.holds(id, state, offset)) {
                return ~id;
            }
            slot = shard.next(slot);
        }
        int id = writer.append(state, offset);
        shard.fill(slot, hash << 32 | (id + 1L));
        if (shard.isCrowded()) {
            shards[shardOf(hash)] = shard.copyToLarger();
            shard.free();
        }
        return id;
    }

    private int shardOf(long hash) {
        return (int) (hash >>> 32) & (shards.length - 1);
    }

    @Override
    public void close() {
        records.close();
        for (PlainTable shard : shards) {
            shard.free();
        }
    }
}

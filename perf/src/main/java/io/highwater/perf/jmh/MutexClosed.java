package io.highwater.perf.jmh;

import java.util.concurrent.locks.ReentrantLock;

/** Closed behind one lock, which is taken once a batch. */
final class MutexClosed implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();
    private final PlainShards shards;
    private final PlainRecords.Writer writer;

    /** The number of shards is a power of two. */
    MutexClosed(int words, int segmentBytes, int shardCount, int shardCapacity) {
        shards = new PlainShards(words, segmentBytes, shardCount, shardCapacity, PlainTable::free);
        writer = shards.newWriter();
    }

    /** Gives each state's id if this call stored it, and otherwise the complement of its id. */
    void insertAll(long[] states, long[] hashes, int count, int[] ids) {
        lock.lock();
        try {
            shards.prefetch(hashes, count, ids);
            for (int i = 0; i < count; i++) {
                ids[i] = shards.insert(writer, states, i, hashes[i]);
            }
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        shards.close();
    }
}

package io.highwater.perf.jmh;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Closed with a lock for each shard, which is taken once a state. Each thread takes ids in blocks. A batch's overlapped loads
 * take no lock, so a table that a shard has outgrown is kept until the set is closed.
 */
final class ShardLockedClosed implements AutoCloseable {
    private final Queue<PlainTable> outgrown = new ConcurrentLinkedQueue<>();
    private final PlainShards shards;
    private final ReentrantLock[] locks;

    /** The number of shards is a power of two. */
    ShardLockedClosed(int words, int segmentBytes, int shardCount, int shardCapacity) {
        shards = new PlainShards(words, segmentBytes, shardCount, shardCapacity, outgrown::add);
        locks = new ReentrantLock[shardCount];
        Arrays.setAll(locks, shard -> new ReentrantLock());
    }

    Inserter newInserter() {
        return new Inserter();
    }

    /** One thread's access to the set. */
    final class Inserter {
        private final PlainRecords.Writer writer = shards.newWriter();

        /** Gives each state's id if this call stored it, and otherwise the complement of its id. */
        void insertAll(long[] states, long[] hashes, int count, int[] ids) {
            shards.prefetch(hashes, count, ids);
            for (int i = 0; i < count; i++) {
                ReentrantLock lock = locks[shards.shardOf(hashes[i])];
                lock.lock();
                try {
                    ids[i] = shards.insert(writer, states, i, hashes[i]);
                } finally {
                    lock.unlock();
                }
            }
        }
    }

    @Override
    public void close() {
        shards.close();
        outgrown.forEach(PlainTable::free);
    }
}

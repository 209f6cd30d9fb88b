package io.highwater.perf.jmh;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Closed with a lock for each shard, which is taken once a state. It has the engine's records, for which each thread takes ids
 * in blocks, and its shards, growth and overlapped loads. Those loads take no lock, so a table that a shard has outgrown is
 * kept until the set is closed.
 */
final class ShardLockedClosed implements AutoCloseable {
    private final PlainRecords records;
    private final int words;
    private final ReentrantLock[] locks;
    private final PlainTable[] shards;
    private final Queue<PlainTable> outgrown = new ConcurrentLinkedQueue<>();

    /** The number of shards is a power of two. */
    ShardLockedClosed(int words, int segmentBytes, int shardCount, int shardCapacity) {
        records = new PlainRecords(words, segmentBytes);
        this.words = words;
        locks = new ReentrantLock[shardCount];
        shards = new PlainTable[shardCount];
        Arrays.setAll(locks, shard -> new ReentrantLock());
        Arrays.setAll(shards, shard -> new PlainTable(shardCapacity));
    }

    Inserter newInserter() {
        return new Inserter();
    }

    /** One thread's access to the set. */
    final class Inserter {
        private final PlainRecords.Writer writer = records.newWriter();

        /** Gives each state's id if this call stored it, and otherwise the complement of its id. */
        void insertAll(long[] states, long[] hashes, int count, int[] ids) {
            for (int i = 0; i < count; i++) {
                PlainTable table = shards[shardOf(hashes[i])];
                ids[i] = (int) table.get(table.home((int) hashes[i]));
            }
            for (int i = 0; i < count; i++) {
                ReentrantLock lock = locks[shardOf(hashes[i])];
                lock.lock();
                try {
                    ids[i] = insert(states, i * words, hashes[i]);
                } finally {
                    lock.unlock();
                }
            }
        }

        private int insert(long[] state, int offset, long hash) {
            PlainTable table = shards[shardOf(hash)];
            int slot = table.home((int) hash);
            for (long entry = table.get(slot); entry != 0; entry = table.get(slot)) {
                int id = (int) entry - 1;
                if ((int) (entry >>> 32) == (int) hash && records.holds(id, state, offset)) {
                    return ~id;
                }
                slot = table.next(slot);
            }
            int id = writer.append(state, offset);
            table.fill(slot, hash << 32 | (id + 1L));
            if (table.isCrowded()) {
                shards[shardOf(hash)] = table.copyToLarger();
                outgrown.add(table);
            }
            return id;
        }
    }

    private int shardOf(long hash) {
        return (int) (hash >>> 32) & (shards.length - 1);
    }

    @Override
    public void close() {
        records.close();
        outgrown.forEach(PlainTable::free);
        for (PlainTable table : shards) {
            table.free();
        }
    }
}

package io.highwater.perf.jmh;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The hash set inside both locked versions of Closed. It has the engine's shards, growth and overlapped loads, but only
 * plain reads and writes: the caller holds a lock that covers the shard.
 */
final class PlainShards implements AutoCloseable {
    private final int words;
    private final PlainRecords records;
    private final PlainTable[] shards;
    private final Consumer<PlainTable> outgrown;

    /** The number of shards is a power of two. {@code outgrown} gets each table that a larger one has replaced. */
    PlainShards(int words, int segmentBytes, int shardCount, int shardCapacity, Consumer<PlainTable> outgrown) {
        this.words = words;
        this.outgrown = outgrown;
        records = new PlainRecords(words, segmentBytes);
        shards = new PlainTable[shardCount];
        Arrays.setAll(shards, shard -> new PlainTable(shardCapacity));
    }

    PlainRecords.Writer newWriter() {
        return records.newWriter();
    }

    /** Loads the first slot of each state, so that the cache misses overlap. {@code sink} keeps the loads alive. */
    void prefetch(long[] hashes, int count, int[] sink) {
        for (int i = 0; i < count; i++) {
            PlainTable table = shards[shardOf(hashes[i])];
            sink[i] = (int) table.get(table.home((int) hashes[i]));
        }
    }

    /** Returns the id of a batch's state if this call stored it, and otherwise the complement of its id. */
    int insert(PlainRecords.Writer writer, long[] states, int index, long hash) {
        PlainTable table = shards[shardOf(hash)];
        int slot = table.home((int) hash);
        for (long entry = table.get(slot); entry != 0; entry = table.get(slot)) {
            int id = (int) entry - 1;
            if ((int) (entry >>> 32) == (int) hash && records.holds(id, states, index * words)) {
                return ~id;
            }
            slot = table.next(slot);
        }
        int id = writer.append(states, index * words);
        table.fill(slot, hash << 32 | (id + 1L));
        if (table.isCrowded()) {
            shards[shardOf(hash)] = table.copyToLarger();
            outgrown.accept(table);
        }
        return id;
    }

    int shardOf(long hash) {
        return (int) (hash >>> 32) & (shards.length - 1);
    }

    @Override
    public void close() {
        records.close();
        Arrays.stream(shards).forEach(PlainTable::free);
    }
}

package io.highwater.perf.jmh;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.StateArena;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The time to insert one two-word state, in batches of eight, into a set that grows. Over half are duplicates. */
public class ClosedBenchmark extends StructureBenchmark {
    private static final int INSERTIONS = 1 << 21;
    private static final int POSSIBLE_STATES = INSERTIONS / 2;
    private static final int BATCH = 8;
    private static final int WORDS = 2;
    private static final int SHARDS = 64;
    private static final int FIRST_SHARD_CAPACITY = 64;

    private interface Insertion {
        void insertAll(int thread, long[] states, long[] hashes, int[] ids);
    }

    @Benchmark
    @OperationsPerInvocation(INSERTIONS)
    public long lockFree() throws InterruptedException, ExecutionException {
        NativeMemory memory = new NativeMemory(MEMORY_BUDGET);
        try (StateArena arena = new StateArena(memory, WORDS, SEGMENT_BYTES);
                Closed closed = new Closed(memory, arena, threads, SHARDS, FIRST_SHARD_CAPACITY)) {
            return fill((thread, states, hashes, ids) ->
                    closed.inserter(thread).insertAll(states, WORDS, hashes, BATCH, ids));
        }
    }

    @Benchmark
    @OperationsPerInvocation(INSERTIONS)
    public long mutex() throws InterruptedException, ExecutionException {
        try (MutexClosed closed = new MutexClosed(WORDS, SEGMENT_BYTES, SHARDS, FIRST_SHARD_CAPACITY)) {
            return fill((thread, states, hashes, ids) -> closed.insertAll(states, hashes, BATCH, ids));
        }
    }

    @Benchmark
    @OperationsPerInvocation(INSERTIONS)
    public long mutexPerShard() throws InterruptedException, ExecutionException {
        try (ShardLockedClosed closed = new ShardLockedClosed(WORDS, SEGMENT_BYTES, SHARDS, FIRST_SHARD_CAPACITY)) {
            ShardLockedClosed.Inserter[] inserters = new ShardLockedClosed.Inserter[threads];
            Arrays.setAll(inserters, thread -> closed.newInserter());
            return fill((thread, states, hashes, ids) -> inserters[thread].insertAll(states, hashes, BATCH, ids));
        }
    }

    /** Returns the number of states stored. */
    private long fill(Insertion insertion) throws InterruptedException, ExecutionException {
        return divide(INSERTIONS / BATCH, (thread, from, to) -> {
            long[] states = new long[BATCH * WORDS];
            long[] hashes = new long[BATCH];
            int[] ids = new int[BATCH];
            long stored = 0;
            for (int batch = from; batch < to; batch++) {
                for (int i = 0; i < BATCH; i++) {
                    long key = HashCommon.murmurHash3(batch * BATCH + i) & (POSSIBLE_STATES - 1);
                    states[i * WORDS] = key;
                    states[i * WORDS + 1] = ~key;
                    hashes[i] = HashCommon.murmurHash3(key);
                }
                insertion.insertAll(thread, states, hashes, ids);
                for (int id : ids) {
                    stored += id >= 0 ? 1 : 0;
                }
            }
            return stored;
        });
    }
}

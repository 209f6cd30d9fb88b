package io.highwater.perf.jmh;

import io.highwater.internal.concurrent.BucketQueue;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.ShardedQueue;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * The time of one <em>visit</em> to the agile search's six open lists: a push to each, over 32 priorities, and a take
 * from the one whose turn it is. There is no work between visits.
 */
public class AgileListsBenchmark extends StructureBenchmark {
    private static final int VISITS = 1 << 18;
    private static final int LISTS = 6;
    private static final int PRIORITIES = 32;

    /** As in {@code GreedyWorker}, which also reads the clock at every step. */
    private static final long LOOK_NANOS = 100_000;

    /** Returns the sum of the values taken. */
    @Benchmark
    @OperationsPerInvocation(VISITS)
    public long sharded() throws InterruptedException, ExecutionException {
        try (IntLog log = new IntLog(new NativeMemory(MEMORY_BUDGET), SEGMENT_BYTES)) {
            ShardedQueue[] lists = new ShardedQueue[LISTS];
            Arrays.setAll(lists, list -> new ShardedQueue(log, threads));
            return divide(VISITS, (thread, from, to) -> {
                IntLog.Writer writer = log.newWriter();
                ShardedQueue.Handle[] handles = new ShardedQueue.Handle[LISTS];
                Arrays.setAll(handles, list -> lists[list].join(thread, writer));
                return visitShards(handles, from, to);
            });
        }
    }

    private static long visitShards(ShardedQueue.Handle[] lists, int from, int to) {
        long sum = 0;
        long nextLook = System.nanoTime();
        for (int visit = from; visit < to; visit++) {
            long now = System.nanoTime();
            if (now - nextLook >= 0) {
                for (ShardedQueue.Handle list : lists) {
                    list.lookAround();
                }
                nextLook = now + LOOK_NANOS;
            }
            int hash = HashCommon.murmurHash3(visit);
            for (int list = 0; list < LISTS; list++) {
                lists[list].push(priority(hash, list), visit + 1);
            }
            sum += take(lists[visit % LISTS]);
        }
        return sum;
    }

    private static int take(ShardedQueue.Handle list) {
        int value = list.peek();
        while (value != ShardedQueue.NONE && !list.removePeeked()) {
            value = list.peek();
        }
        return value;
    }

    /** The same shards and looks as {@link #sharded}, with a lock for each shard of each list. */
    @Benchmark
    @OperationsPerInvocation(VISITS)
    public long mutexPerShard() throws InterruptedException, ExecutionException {
        try (IntLog log = new IntLog(new NativeMemory(MEMORY_BUDGET), SEGMENT_BYTES)) {
            ShardLockedQueue[] lists = new ShardLockedQueue[LISTS];
            Arrays.setAll(lists, list -> new ShardLockedQueue(log, threads));
            return divide(VISITS, (thread, from, to) -> {
                IntLog.Writer writer = log.newWriter();
                ShardLockedQueue.Handle[] handles = new ShardLockedQueue.Handle[LISTS];
                Arrays.setAll(handles, list -> lists[list].join(thread, writer));
                return visitLockedShards(handles, from, to);
            });
        }
    }

    private static long visitLockedShards(ShardLockedQueue.Handle[] lists, int from, int to) {
        long sum = 0;
        long nextLook = System.nanoTime();
        for (int visit = from; visit < to; visit++) {
            long now = System.nanoTime();
            if (now - nextLook >= 0) {
                for (ShardLockedQueue.Handle list : lists) {
                    list.lookAround();
                }
                nextLook = now + LOOK_NANOS;
            }
            int hash = HashCommon.murmurHash3(visit);
            for (int list = 0; list < LISTS; list++) {
                lists[list].push(priority(hash, list), visit + 1);
            }
            sum += lists[visit % LISTS].take();
        }
        return sum;
    }

    /** Each list is one bucket queue. A visit takes one lock once for all of them, and reads no clock. */
    @Benchmark
    @OperationsPerInvocation(VISITS)
    public long mutex() throws InterruptedException, ExecutionException {
        try (IntLog log = new IntLog(new NativeMemory(MEMORY_BUDGET), SEGMENT_BYTES)) {
            IntLog.Writer writer = log.newWriter();
            BucketQueue[] lists = new BucketQueue[LISTS];
            Arrays.setAll(lists, list -> new BucketQueue(log, writer));
            ReentrantLock mutex = new ReentrantLock();
            return divide(VISITS, (thread, from, to) -> visitUnder(mutex, lists, from, to));
        }
    }

    private static long visitUnder(ReentrantLock mutex, BucketQueue[] lists, int from, int to) {
        long sum = 0;
        for (int visit = from; visit < to; visit++) {
            int hash = HashCommon.murmurHash3(visit);
            BucketQueue next = lists[visit % LISTS];
            mutex.lock();
            try {
                for (int list = 0; list < LISTS; list++) {
                    lists[list].push(priority(hash, list), visit + 1);
                }
                long position = next.peekAsOwner();
                sum += next.valueAt(position);
                next.tryRemove(position);
            } finally {
                mutex.unlock();
            }
        }
        return sum;
    }

    /** Each list gets five bits of the hash. */
    private static int priority(int hash, int list) {
        return (hash >>> (5 * list)) & (PRIORITIES - 1);
    }
}

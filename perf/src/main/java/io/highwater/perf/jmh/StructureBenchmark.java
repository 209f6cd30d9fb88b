package io.highwater.perf.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A benchmark in which threads share a fixed amount of work on a fresh structure. So memory is bounded however long an
 * iteration is, and the score is wall time over all threads' operations: perfect scaling halves it on two threads.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the setup.
public abstract class StructureBenchmark extends PerOperation {
    static final long MEMORY_BUDGET = 512L << 20;
    static final int SEGMENT_BYTES = 16 << 20;

    @Param({"1", "2"})
    public int threads;

    private ExecutorService pool;

    /** One thread's part: the operations numbered {@code from} up to {@code to}. */
    interface Part {
        long perform(int thread, int from, int to);
    }

    @Setup
    public void startThreads() {
        pool = Executors.newFixedThreadPool(threads);
    }

    @TearDown
    public void stopThreads() {
        pool.shutdown();
    }

    /** Returns the sum of the parts' results, once all have ended. */
    long divide(int operations, Part part) throws InterruptedException, ExecutionException {
        List<Callable<Long>> parts = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            int thread = i;
            int from = (int) ((long) operations * thread / threads);
            int to = (int) ((long) operations * (thread + 1) / threads);
            parts.add(() -> part.perform(thread, from, to));
        }
        long sum = 0;
        for (Future<Long> result : pool.invokeAll(parts)) {
            sum += result.get();
        }
        return sum;
    }
}

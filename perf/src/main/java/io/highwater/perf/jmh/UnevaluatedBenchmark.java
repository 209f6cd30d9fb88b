package io.highwater.perf.jmh;

import io.highwater.internal.search.eager.Batch;
import io.highwater.internal.search.eager.BatchPool;
import io.highwater.internal.search.eager.Unevaluated;
import io.highwater.perf.baseline.MutexUnevaluated;
import java.util.ArrayDeque;
import java.util.concurrent.ExecutionException;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The time to share one batch in four slices, to take them, and to count its siblings down. Work follows each slice. */
public class UnevaluatedBenchmark extends VisitBenchmark {
    static final int BATCHES = 1 << 13;

    private static final int[] SUCCESSORS = {0, 1, 2, 3, 4, 5, 6, 7};
    private static final int SLICE_SIZE = 2;
    private static final int SLICES_PER_THREAD = 64;
    private static final int BATCHES_PER_THREAD = 4;

    /** One thread's access to a queue. */
    private record Access(ObjIntConsumer<Batch> share, Supplier<Batch.@Nullable Slice> poll) {}

    @Benchmark
    @OperationsPerInvocation(BATCHES)
    public long lockFree() throws InterruptedException, ExecutionException {
        Unevaluated queue = new Unevaluated(BATCHES_PER_THREAD * threads, threads);
        return pass(() -> {
            Unevaluated.Taker taker = queue.newTaker();
            return new Access(taker::share, taker::poll);
        });
    }

    @Benchmark
    @OperationsPerInvocation(BATCHES)
    public long mutex() throws InterruptedException, ExecutionException {
        MutexUnevaluated queue = new MutexUnevaluated(SLICES_PER_THREAD * threads);
        return pass(() -> {
            ArrayDeque<Batch.Slice> kept = new ArrayDeque<>();
            return new Access(
                    (batch, sliceSize) -> queue.share(batch, sliceSize, kept),
                    () -> kept.isEmpty() ? queue.poll() : kept.poll());
        });
    }

    /** Returns the number of batches finished. As in a worker, waiting slices come before a new batch. */
    private long pass(Supplier<Access> accesses) throws InterruptedException, ExecutionException {
        return divide(BATCHES, (thread, from, to) -> {
            BatchPool own = new BatchPool();
            Access access = accesses.get();
            long finished = 0;
            int next = from;
            while (true) {
                Batch.Slice slice = access.poll().get();
                if (slice == null) {
                    if (next == to) {
                        return finished;
                    }
                    access.share().accept(begin(own, next++), SLICE_SIZE);
                    continue;
                }
                work();
                if (slice.finish()) {
                    slice.batch().release();
                    finished++;
                }
            }
        });
    }

    private static Batch begin(BatchPool own, int parent) {
        Batch batch = own.begin(parent);
        batch.unevaluated().addElements(0, SUCCESSORS);
        return batch;
    }
}

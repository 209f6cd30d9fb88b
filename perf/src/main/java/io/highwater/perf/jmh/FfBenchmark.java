package io.highwater.perf.jmh;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.search.Evaluator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time to evaluate one state. Both kernels get the batches that a search forms for the vector kernel. */
@Warmup(iterations = 7, time = 1) // Vector code is slow until C2 has compiled it.
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class FfBenchmark extends PerOperation {
    @Param(Recording.BUNDLED)
    public String task;

    @Param({"SCALAR", "VECTOR"})
    public KernelChoice kernel;

    /** Without look-ahead, a batch is the new successors of one state. */
    @Param("true")
    public boolean lookAhead;

    private final int[] h = new int[Evaluator.MAX_BATCH];
    private List<Recording.Call> batches;
    private Heuristics heuristics;
    private Evaluator evaluator;

    @Setup
    public void record() throws IOException {
        PackedTask packed = Recording.load(task);
        try (Heuristics vector = Recording.ff(packed, KernelChoice.VECTOR)) {
            batches = Recording.of(packed, vector.newEvaluator().lanes(), lookAhead)
                    .batches();
        }
        heuristics = Recording.ff(packed, kernel);
        evaluator = heuristics.newEvaluator();
    }

    @Benchmark
    @OperationsPerInvocation(Recording.STATES)
    public void evaluate() {
        for (Recording.Call call : batches) {
            int count = call.h().length;
            evaluator.evaluate(call.states(), count, h);
            if (!Arrays.equals(h, 0, count, call.h(), 0, count)) {
                throw new IllegalStateException("the kernel's h differs from the recorded one");
            }
        }
    }

    @TearDown
    public void close() {
        heuristics.close();
    }
}

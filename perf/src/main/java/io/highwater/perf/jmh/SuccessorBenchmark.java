package io.highwater.perf.jmh;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time to generate and hash all successors of one state. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class SuccessorBenchmark extends PerOperation {
    @Param(Recording.BUNDLED)
    public String task;

    private List<long[]> states;
    private Transitions space;
    private Successors successors;

    @Setup
    public void record() throws IOException {
        PackedTask packed = Recording.load(task);
        states = Recording.of(packed, 1, false).expanded();
        space = packed.newTransitions();
        successors = new Successors(packed.layout().words());
    }

    @Benchmark
    @OperationsPerInvocation(Recording.STATES)
    public long generate() {
        long generated = 0;
        for (long[] state : states) {
            successors.clear();
            space.generate(state, successors);
            generated += successors.size();
        }
        return generated;
    }
}

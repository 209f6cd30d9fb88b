package io.highwater.perf.jmh;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.perf.experiment.Task;
import io.highwater.perf.experiment.TaskLoader;
import io.highwater.perf.experiment.Tasks;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the start of a real search asked of FF and of the successor generator. Both lists hold exactly {@link #STATES}
 * states, so that JMH can give a time per state; where the search had fewer, they repeat.
 *
 * @param batches the calls of the evaluator
 * @param expanded the states whose successors were generated
 */
record Recording(List<Call> batches, List<long[]> expanded) {
    static final int STATES = 2048;

    /** The name of the task inside the jar: a 3x4 sliding puzzle. */
    static final String BUNDLED = "bundled";

    /** One batch of states, and the h of each. */
    @SuppressWarnings("ArrayRecordComponent") // The kernels take arrays, and calls are never compared.
    record Call(long[] states, int[] h) {}

    /** Reads the task that a {@code task} parameter names. */
    static PackedTask load(String name) throws IOException {
        if (name.equals(BUNDLED)) {
            try (InputStream in = requireNonNull(Recording.class.getResourceAsStream("tiles-3x4.sas"))) {
                return new PackedTask(SasReader.read(in, name));
            } catch (InputException e) {
                throw new IllegalStateException(e);
            }
        }
        List<Task> tasks = Tasks.find(List.of(Path.of(name)));
        if (tasks.size() > 1) {
            throw new UsageException(name + " holds " + tasks.size() + " tasks; name their files, with commas between");
        }
        return TaskLoader.load(tasks.get(0), System.err::println);
    }

    /** FF on exactly this kernel: a benchmark must not fall back to another. */
    static Heuristics ff(PackedTask task, KernelChoice kernel) {
        return Heuristics.prepare(task, HeuristicKind.FF, false, kernel, warning -> {
            throw new IllegalStateException(warning);
        });
    }

    /** Records sequential GBFS, which sizes its batches for an evaluator with this many lanes. */
    static Recording of(PackedTask task, int lanes, boolean lookAhead) {
        try (Heuristics scalar = ff(task, KernelChoice.SCALAR)) {
            Recorder recorder = new Recorder(new GroundProblem(task, scalar), lanes);
            recorder.search(lookAhead);
            List<long[]> seen = recorder.expanded();
            return new Recording(
                    repeatToSize(recorder.calls()),
                    IntStream.range(0, STATES)
                            .mapToObj(i -> seen.get(i % seen.size()))
                            .toList());
        }
    }

    private static List<Call> repeatToSize(List<Call> calls) {
        List<Call> sized = new ArrayList<>();
        int missing = STATES;
        while (missing > 0) {
            Call call = calls.get(sized.size() % calls.size());
            int count = Math.min(missing, call.h().length);
            sized.add(new Call(call.states(), Arrays.copyOf(call.h(), count)));
            missing -= count;
        }
        return sized;
    }
}

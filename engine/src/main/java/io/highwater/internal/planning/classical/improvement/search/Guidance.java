package io.highwater.internal.planning.classical.improvement.search;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.VectorWarmUp;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.SasTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A task with what guides the searches for cheaper plans: FF, which counts in some weights, and landmarks. */
public final class Guidance implements AutoCloseable {
    private final Weights weights;
    final ClassicalProblem problem;
    private final Heuristics heuristics;

    private Guidance(PackedTask task, Weights weights, Heuristics heuristics) {
        this.weights = weights;
        this.heuristics = heuristics;
        problem = new ClassicalProblem(task, heuristics, /* findLandmarks= */ true);
    }

    /** The test for dead ends is null if the task has not been pruned. */
    public static Guidance of(
            PackedTask task,
            Weights weights,
            @Nullable DeadEnds deadEnds,
            KernelChoice kernel,
            Consumer<String> warnings) {
        Guidance guidance = new Guidance(
                task,
                weights,
                Heuristics.prepare(task, HeuristicKind.FF, weights, kernel, VectorWarmUp.Start.AT_ONCE, warnings));
        guidance.heuristics.awaitTables();
        if (deadEnds != null) {
            guidance.problem.setDeadEnds(deadEnds);
        }
        return guidance;
    }

    /** The same for a small part of the task. It needs no closing. */
    public Guidance forPart(SasTask part) {
        PackedTask packed = new PackedTask(part);
        return new Guidance(packed, weights, heuristics.forPart(packed));
    }

    public Weights weights() {
        return weights;
    }

    public PackedTask task() {
        return problem.task();
    }

    @Override
    public void close() {
        heuristics.close();
    }
}

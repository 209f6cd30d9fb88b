package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.VectorWarmUp;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.kit.tree.WorkerContext;
import org.jspecify.annotations.Nullable;

/** A task with what guides the searches for cheaper plans: FF, which counts in some weights, and landmarks. */
final class WeightedFf implements AutoCloseable {
    private final Weights weights;
    private final ClassicalProblem problem;
    private final Heuristics heuristics;

    private WeightedFf(PackedTask task, Weights weights, Heuristics heuristics) {
        this.weights = weights;
        this.heuristics = heuristics;
        problem = new ClassicalProblem(task, heuristics, /* findLandmarks= */ true);
    }

    /** The test for dead ends is null if the task has not been pruned. */
    static WeightedFf of(PackedTask task, Weights weights, @Nullable DeadEnds deadEnds, HeuristicOptions options) {
        WeightedFf ff = new WeightedFf(
                task,
                weights,
                Heuristics.prepare(
                        task,
                        HeuristicKind.FF,
                        weights,
                        options.kernel(),
                        VectorWarmUp.Start.AT_ONCE,
                        options.warnings()));
        ff.heuristics.awaitTables();
        ff.problem.setDeadEnds(deadEnds);
        return ff;
    }

    Problem problem() {
        return problem;
    }

    /** The same for a small part of the task. It needs no closing. */
    WeightedFf forPart(SasTask part) {
        PackedTask packed = new PackedTask(part);
        return new WeightedFf(packed, weights, heuristics.forPart(packed));
    }

    /** Makes one worker's context for the searches by cost. */
    BeamContext contextFor(ImprovementContext worker) {
        return new BeamContext(
                new WorkerContext(problem, worker.statistics, worker.clock),
                new StripsEditor(problem.task(), worker.clock),
                weights.scale(),
                weights.typical());
    }

    @Override
    public void close() {
        heuristics.close();
    }
}

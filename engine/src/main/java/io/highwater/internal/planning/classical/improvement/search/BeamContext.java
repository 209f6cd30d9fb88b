package io.highwater.internal.planning.classical.improvement.search;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.WorkerStatistics;

/** One worker's context for a task's guidance, as a {@link Beam} needs it. */
public record BeamContext(PackedTask task, Weights weights, WorkerContext worker) {
    public BeamContext(Guidance guidance, WorkerStatistics statistics, WorkClock clock) {
        this(guidance.task(), guidance.weights(), new WorkerContext(guidance.problem, statistics, clock));
    }
}

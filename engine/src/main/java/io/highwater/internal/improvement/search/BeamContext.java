package io.highwater.internal.improvement.search;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.statistics.WorkerStatistics;
import io.highwater.internal.search.tree.WorkerContext;
import io.highwater.internal.statespace.PackedTask;

/** One worker's context for a task's guidance, as a {@link Beam} needs it. */
public record BeamContext(PackedTask task, Weights weights, WorkerContext worker) {
    public BeamContext(Guidance guidance, WorkerStatistics statistics, WorkClock clock) {
        this(guidance.task(), guidance.weights(), new WorkerContext(guidance.problem, statistics, clock));
    }
}

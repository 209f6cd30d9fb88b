package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.Proof;
import io.highwater.internal.search.kit.portfolio.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** A plan for a ground task, for a phase in which all workers search for the proof and do nothing else. */
public final class OptimalSubject implements Improvement.Subject {
    private final PackedTask task;
    private final IntList plan;
    private final Proof proof;

    public OptimalSubject(PackedTask task, IntList plan) {
        this.task = task;
        this.plan = plan;
        proof = new Proof(GroundProblem.blind(task), null);
    }

    @Override
    public IntList solution() {
        return plan;
    }

    @Override
    public long cost(IntList steps) {
        return task.task().operators().cost(steps);
    }

    @Override
    public List<Job> methods(ImprovementContext worker) {
        return List.of(proof.alone(worker, worker));
    }
}

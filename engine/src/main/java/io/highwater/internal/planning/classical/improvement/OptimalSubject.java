package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.Proof;
import io.highwater.internal.search.kit.portfolio.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A plan for a ground task, for a phase in which all workers search for the proof and do nothing else. */
public final class OptimalSubject implements Improvement.Subject {
    private final Operators operators;
    private final IntList plan;
    private final Proof proof;
    private final UnaryOperator<IntList> original;
    private final long pruningWork;

    /**
     * Prepares the proof.
     *
     * @param searched the task, or what pruning has left of it
     * @param original turns the plans of that into the task's
     * @param pruningWork what that pruning took. Each worker has waited for it, and is charged it
     */
    public OptimalSubject(
            Operators operators, IntList plan, Problem searched, UnaryOperator<IntList> original, long pruningWork) {
        this.operators = operators;
        this.plan = plan;
        this.original = original;
        this.pruningWork = pruningWork;
        proof = new Proof(searched, null);
    }

    @Override
    public IntList solution() {
        return plan;
    }

    @Override
    public long cost(IntList steps) {
        return operators.cost(steps);
    }

    @Override
    public List<Job> methods(ImprovementContext worker) {
        worker.clock.charge(pruningWork);
        return List.of(proof.alone(worker, new Target() {
            @Override
            public double bound() {
                return worker.bound();
            }

            @Override
            public void offer(IntList solution, double cost) {
                worker.offer(original.apply(solution));
            }

            @Override
            public void raiseLowerBound(double cost) {
                worker.raiseLowerBound(cost);
            }
        }));
    }
}

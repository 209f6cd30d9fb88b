package io.highwater.internal.classical;

import io.highwater.internal.improvement.Improvement;
import io.highwater.internal.improvement.search.Guidance;
import io.highwater.internal.improvement.search.Weights;
import io.highwater.internal.model.HeuristicOptions;
import io.highwater.internal.model.ImprovementInput;
import io.highwater.internal.search.SearchRun;
import io.highwater.internal.search.WorkerThreads;
import it.unimi.dsi.fastutil.ints.IntList;

/** A ground task with a plan to beat, and FF both by the operators' weights and by steps, for the improvement phase. */
final class ClassicalImprovementInput implements ImprovementInput {
    private final Guidance weighted;
    private final Guidance flat;
    private final IntList plan;

    /** Of the options it takes only the kernel: the phase always uses FF. */
    ClassicalImprovementInput(ClassicalSearchTask task, IntList plan, HeuristicOptions options) {
        this.plan = plan;
        Weights weights = Weights.of(task.packed().task().operators(), plan);
        weighted = guidance(task, weights, options);
        try {
            flat = weights.uniform() ? weighted : guidance(task, weights.flat(), options);
        } catch (RuntimeException | Error e) {
            weighted.close();
            throw e;
        }
    }

    private static Guidance guidance(ClassicalSearchTask task, Weights weights, HeuristicOptions options) {
        return Guidance.of(task.packed(), weights, task.deadEnds(), options.kernel(), options.warnings());
    }

    @Override
    public SearchRun newRun(Improvement.Options options, Improvement.Receiver receiver, WorkerThreads threads) {
        return Improvement.newRun(new Improvement.Subject(weighted, flat, plan), options, receiver, threads);
    }

    @Override
    public void close() {
        flat.close();
        weighted.close();
    }
}

package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.improvement.ClassicalSubject;
import io.highwater.internal.planning.classical.improvement.Improvement;
import io.highwater.internal.planning.classical.improvement.search.Guidance;
import io.highwater.internal.planning.classical.improvement.search.Weights;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.ImprovementInput;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Locale;

/** A ground task with a plan to beat, and FF both by the operators' weights and by steps, for the improvement phase. */
final class ClassicalImprovementInput implements ImprovementInput {
    private final Guidance weighted;
    private final Guidance flat;
    private final IntList plan;

    /** Of the options it takes only the kernel: the phase always uses FF, and warns of that. */
    ClassicalImprovementInput(ClassicalSearchTask task, IntList plan, HeuristicOptions options) {
        this.plan = plan;
        if (options.heuristic() != HeuristicKind.FF) {
            options.warnings()
                    .accept("the searches for cheaper plans use ff; "
                            + options.heuristic().name().toLowerCase(Locale.ROOT)
                            + " guided only the search for the first");
        }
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
    public Improvement.Subject subject() {
        return new ClassicalSubject(weighted, flat, plan);
    }

    @Override
    public void close() {
        flat.close();
        weighted.close();
    }
}

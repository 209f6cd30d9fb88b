package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.search.bounded.CommonMethods;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.kit.portfolio.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A plan for a ground task. Beside the methods for any problem, it has those that reorder the plan and replan windows of it. */
public final class ClassicalSubject implements Improvement.Subject {
    /** The steps in the windows of each size. */
    private static final int[] WINDOW_STEPS = {8, 16, 32, 64, 128};

    private final PackedTask task;
    private final IntList plan;
    private final WeightedFf byCost;
    private final WeightedFf bySteps;
    private final CommonMethods common;

    /**
     * Prepares FF both by the operators' weights and by steps.
     *
     * @param deadEnds null if the task has not been pruned
     * @param options only the kernel counts: the phase always uses FF, and warns of that
     */
    public ClassicalSubject(PackedTask task, @Nullable DeadEnds deadEnds, IntList plan, HeuristicOptions options) {
        this.task = task;
        this.plan = plan;
        if (options.heuristic() != HeuristicKind.FF) {
            options.warnings()
                    .accept("the searches for cheaper plans use ff; "
                            + options.heuristic().name().toLowerCase(Locale.ROOT)
                            + " guided only the search for the first");
        }
        Weights weights = Weights.of(task.task().operators(), plan);
        byCost = WeightedFf.of(task, weights, deadEnds, options);
        try {
            bySteps = weights.uniform() ? byCost : WeightedFf.of(task, weights.flat(), deadEnds, options);
        } catch (RuntimeException | Error e) {
            byCost.close();
            throw e;
        }
        common = new CommonMethods(byCost.problem());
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
        StripsEditor editor = new StripsEditor(task, worker.clock);
        Shapes shapes = new Shapes(worker.random);
        BeamContext weighted = byCost.contextFor(worker);
        BeamContext flat = bySteps.equals(byCost) ? weighted : bySteps.contextFor(worker);
        List<Job> methods = new ArrayList<>();
        methods.add(new Rearrangements(worker, editor));
        for (int steps : WINDOW_STEPS) {
            methods.add(new Windows(worker, editor, byCost, bySteps, shapes, steps));
        }
        methods.addAll(common.join(worker, weighted, flat, shapes));
        return methods;
    }

    @Override
    public void close() {
        bySteps.close();
        byCost.close();
    }
}

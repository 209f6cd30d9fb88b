package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.VectorWarmUp;
import io.highwater.internal.planning.classical.heuristics.relaxation.CostType;
import io.highwater.internal.planning.classical.improvement.SmallTaskOptimum;
import io.highwater.internal.planning.classical.improvement.plan.PlanShortener;
import io.highwater.internal.planning.classical.pruning.ConstantVariables;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.AgileInput;
import io.highwater.internal.planning.model.EagerInput;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.ImprovementInput;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A ground task compiled for search: the given one, or what pruning has left of it.
 *
 * @param prunings the steps from the given task to this one. Each renumbers the operators
 * @param scaledCosts whether its costs are multiples of the task's own, which were not whole
 */
record ClassicalSearchTask(PackedTask packed, List<Pruning> prunings, boolean scaledCosts) implements SearchTask {
    /** The share of the variables that must have become constant, to repay pruning the rest once more. */
    private static final double WORTH_SHRINKING = 0.25;

    /** The operators that repay one more thread in preparing a task. */
    private static final int OPERATORS_PER_THREAD = 5_000;

    static ClassicalSearchTask of(SasTask task, boolean scaledCosts, int threads) {
        int useful = Math.max(1, task.operators().count() / OPERATORS_PER_THREAD);
        int cpus = Runtime.getRuntime().availableProcessors();
        return new ClassicalSearchTask(
                new PackedTask(task, Math.min(threads, Math.min(useful, cpus))), List.of(), scaledCosts);
    }

    /** Removing constant variables renumbers the facts, so the dead ends are then found anew, within the budget. */
    static ClassicalSearchTask of(Pruning pruning, boolean scaledCosts, long workBudget) {
        SasTask smaller = ConstantVariables.removeFrom(pruning.task());
        if (smaller.variables().count()
                > (1 - WORTH_SHRINKING) * pruning.task().variables().count()) {
            return new ClassicalSearchTask(new PackedTask(pruning.task()), List.of(pruning), scaledCosts);
        }
        Pruning again = Pruning.of(smaller, workBudget);
        return new ClassicalSearchTask(new PackedTask(again.task()), List.of(pruning, again), scaledCosts);
    }

    /** Null unless the task is pruned. */
    @Nullable
    DeadEnds deadEnds() {
        return prunings.isEmpty() ? null : prunings.get(prunings.size() - 1).deadEnds();
    }

    @Override
    public boolean isProvedUnsolvable() {
        return prunings.stream().anyMatch(Pruning::isUnsolvable);
    }

    @Override
    public EagerInput forEagerSearch(HeuristicOptions options) {
        return new ClassicalEagerInput(this, heuristics(options));
    }

    @Override
    public AgileInput forAgileSearch(HeuristicOptions options, boolean landmarks) {
        return new ClassicalAgileInput(this, heuristics(options), landmarks);
    }

    private Heuristics heuristics(HeuristicOptions options) {
        return Heuristics.prepare(
                packed,
                options.heuristic(),
                options.realCosts() && scaledCosts
                        ? CostType.realWithinRange(packed.task().operators())
                        : CostType.of(options.realCosts()),
                options.kernel(),
                VectorWarmUp.Start.WHEN_LONG,
                options.warnings());
    }

    @Override
    public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        boolean wasTrivial = clock.now() <= SmallTaskOptimum.TRIVIAL_SEARCH;
        IntList shorter = PlanShortener.shorten(packed, plan, clock, receiver);
        if (wasTrivial) {
            shorter = SmallTaskOptimum.improve(packed, shorter, clock);
            receiver.accept(shorter);
        }
        return shorter;
    }

    @Override
    public ImprovementInput forImprovement(IntList plan, HeuristicOptions options) {
        return new ClassicalImprovementInput(this, plan, options);
    }

    @Override
    public IntList original(IntList plan) {
        int[] operators = plan.toIntArray();
        for (int step = prunings.size() - 1; step >= 0; step--) {
            for (int i = 0; i < operators.length; i++) {
                operators[i] = prunings.get(step).originalOperator(operators[i]);
            }
        }
        return IntList.of(operators);
    }
}

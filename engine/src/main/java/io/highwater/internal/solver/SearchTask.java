package io.highwater.internal.solver;

import io.highwater.internal.pruning.ConstantVariables;
import io.highwater.internal.pruning.mutexes.DeadEnds;
import io.highwater.internal.pruning.mutexes.Pruning;
import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.task.Task;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The task that is searched: the given one, or what pruning has left of it.
 *
 * @param prunings the steps from the given task to this one. Each renumbers the operators
 */
record SearchTask(PackedTask packed, List<Pruning> prunings) {
    /** The share of the variables that must have become constant, to repay pruning the rest once more. */
    private static final double WORTH_SHRINKING = 0.25;

    /** The operators that repay one more thread in preparing a task. */
    private static final int OPERATORS_PER_THREAD = 5_000;

    static SearchTask of(Task task, int threads) {
        int useful = Math.max(1, task.operators().count() / OPERATORS_PER_THREAD);
        int cpus = Runtime.getRuntime().availableProcessors();
        return new SearchTask(new PackedTask(task, Math.min(threads, Math.min(useful, cpus))), List.of());
    }

    /** Removing constant variables renumbers the facts, so the dead ends are then found anew, within the budget. */
    static SearchTask of(Pruning pruning, long workBudget) {
        Task smaller = ConstantVariables.removeFrom(pruning.task());
        if (smaller.variables().count()
                > (1 - WORTH_SHRINKING) * pruning.task().variables().count()) {
            return new SearchTask(new PackedTask(pruning.task()), List.of(pruning));
        }
        Pruning again = Pruning.of(smaller, workBudget);
        return new SearchTask(new PackedTask(again.task()), List.of(pruning, again));
    }

    /** Null unless the task is pruned. */
    @Nullable
    DeadEnds deadEnds() {
        return prunings.isEmpty() ? null : prunings.get(prunings.size() - 1).deadEnds();
    }

    /** The same plan in the operators of the given task. */
    IntList original(IntList plan) {
        int[] operators = plan.toIntArray();
        for (int step = prunings.size() - 1; step >= 0; step--) {
            for (int i = 0; i < operators.length; i++) {
                operators[i] = prunings.get(step).originalOperator(operators[i]);
            }
        }
        return IntList.of(operators);
    }
}

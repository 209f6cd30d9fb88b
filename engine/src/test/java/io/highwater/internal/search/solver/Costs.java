package io.highwater.internal.search.solver;

import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.Environment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Assertions;

/** A host that keeps the costs of the plans, which the planner has validated. */
final class Costs implements Solver.Host<ValidatedPlan> {
    long spareMemory = 1 << 26;
    final List<Long> costs = new ArrayList<>();
    final List<List<String>> plans = new ArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();
    boolean expectsWarnings;
    boolean hasTimeLimit = true;
    long memoryBudget = 1 << 28;
    int searches;
    long clockRate = 1;
    long workLimit = WorkClock.NEVER;
    BooleanSupplier nearMemoryLimit = () -> false;

    @Override
    public void onAnswer(ValidatedPlan solution) {
        costs.add(solution.cost().ceiling());
        plans.add(solution.steps());
    }

    @Override
    public void warn(String message) {
        Assertions.assertTrue(expectsWarnings, message);
        warnings.add(message);
    }

    @Override
    public void onWorkerStart(int worker) {
        if (worker == 0) {
            searches++;
        }
    }

    @Override
    public long memoryBudget() {
        return memoryBudget;
    }

    @Override
    public long spareMemory() {
        return spareMemory;
    }

    @Override
    public Environment newEnvironment(int workers) {
        return new Environment(workers, clockRate, workLimit, nearMemoryLimit, this::warn);
    }

    @Override
    public boolean hasTimeLimit() {
        return hasTimeLimit;
    }
}

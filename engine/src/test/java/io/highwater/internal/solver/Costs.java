package io.highwater.internal.solver;

import io.highwater.internal.model.Solution;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;

/** A host that keeps the costs of the plans, which the planner has validated. */
final class Costs implements Solver.Host {
    long spareMemory = 1 << 26;
    final List<Long> costs = new ArrayList<>();
    Runnable beforeShortening = () -> {};

    @Override
    public void onPlan(Solution solution) {
        costs.add(solution.cost().ceiling());
    }

    @Override
    public void warn(String message) {
        Assertions.fail(message);
    }

    @Override
    public void onWorkerStart(int worker) {}

    @Override
    public long memoryBudget() {
        return 1 << 28;
    }

    @Override
    public long spareMemory() {
        return spareMemory;
    }

    @Override
    public double secondsLeft() {
        beforeShortening.run();
        return Double.POSITIVE_INFINITY;
    }
}

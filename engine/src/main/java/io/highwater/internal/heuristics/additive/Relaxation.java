package io.highwater.internal.heuristics.additive;

import io.highwater.internal.heuristics.relaxation.Circuit;
import io.highwater.internal.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.task.Task;
import io.highwater.internal.util.BuiltOnce;
import io.highwater.internal.util.Fork;
import io.highwater.internal.util.Heap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The relaxation of one task, with the tables that the scalar kernels of all workers share. Any thread may use it. */
public final class Relaxation {
    private static final long MOST_REPAIR_INTS = 1 << 25;

    public final RelaxedTask task;
    public final Circuit circuit;
    private final Fork<ExplorationTables> explorationTables;
    private final BuiltOnce<RepairTables> repairTables = new BuiltOnce<>();

    /** An operator costs {@code weigh(its real cost)}. With several threads, the tables are built in the background. */
    public Relaxation(Task whole, IntUnaryOperator weigh, int threads) {
        task = new RelaxedTask(whole, weigh);
        circuit = Circuit.of(task, threads);
        explorationTables = Fork.of(() -> new ExplorationTables(task, circuit), threads > 1);
    }

    /** The tables for an {@link Exploration}. Waits if they are still being built. */
    public ExplorationTables explorationTables() {
        return explorationTables.get();
    }

    /** The first caller builds the tables. Others get null meanwhile, and for good if they would be too large. */
    @Nullable
    RepairTables repairTables() {
        if (repairTables.tryClaim()) {
            boolean fits = RepairTables.size(circuit) <= Math.min(MOST_REPAIR_INTS, Heap.room() / 32);
            repairTables.set(fits ? new RepairTables(circuit) : null);
        }
        return repairTables.get();
    }
}

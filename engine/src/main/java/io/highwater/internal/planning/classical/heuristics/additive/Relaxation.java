package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.Circuit;
import io.highwater.internal.planning.classical.heuristics.relaxation.DormantUses;
import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import io.highwater.internal.planning.classical.heuristics.relaxation.Term;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.BuiltOnce;
import io.highwater.internal.util.Fork;
import io.highwater.internal.util.Heap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The relaxation of one task, with the tables that the scalar kernels of all workers share. Any thread may use it. */
public final class Relaxation {
    /** The most ints in the tables of {@link Repair}: 128 MiB. */
    private static final long MOST_REPAIR_INTS = 1 << 25;

    /**
     * A {@link WatchedExploration} is faster on a circuit of MANY_NODES or more, with at most FEW_TERMS for each. In a denser
     * one, terms often share their operands, and so a gate.
     */
    private static final int MANY_NODES = 10_000;

    private static final int FEW_TERMS = 5;

    /** From this many atoms on, dormant ones are worth tables of their own, if they are the majority. */
    private static final int MANY_DORMANT = 500;

    /** The atoms that a variable needs, to repay being explored by itself. */
    private static final int LEAST_REGION = 64;

    /** The work of settling the few nodes that are there for one goal, in inputs. */
    private static final int GOAL_INPUTS = 50;

    public final RelaxedTask task;
    public final Circuit circuit;
    private final @Nullable Fork<WatchTables> watchTables;
    private final @Nullable Fork<ExplorationTables> firstExplorationTables;
    private final @Nullable DormantUses dormantUses;
    private final BuiltOnce<RepairTables> repairTables = new BuiltOnce<>();
    private final BuiltOnce<AchieverTrial> achieverTrial = new BuiltOnce<>();
    private volatile @Nullable ExplorationTables explorationTables;

    /** An operator costs {@code weigh(its real cost)}. With several threads, the tables are built in the background. */
    public Relaxation(SasTask whole, IntUnaryOperator weigh, int threads) {
        this(new RelaxedTask(whole, weigh), threads, false);
    }

    /** With {@code asLarge}, it has the tables of a large task whatever its size. */
    public Relaxation(RelaxedTask task, int threads, boolean asLarge) {
        this.task = task;
        circuit = Circuit.of(task, threads);
        int dormant = 0;
        for (int atom = 0; atom < task.atomCount(); atom++) {
            dormant += task.isDormant(atom) ? 1 : 0;
        }
        boolean mostlyDormant = asLarge || (dormant >= MANY_DORMANT && 2 * dormant > task.atomCount());
        boolean sparse = circuit.size() >= MANY_NODES && circuit.termCount() <= (long) FEW_TERMS * circuit.size();
        boolean watches = !task.hasCycles() && (mostlyDormant || sparse) && Technique.WATCHED_OPERANDS.isOn();
        int leastRegion = !Technique.REGIONS.isOn() ? Integer.MAX_VALUE : asLarge ? 1 : LEAST_REGION;
        watchTables = watches ? Fork.of(() -> new WatchTables(task, circuit, leastRegion), threads > 1) : null;
        firstExplorationTables = watches ? null : Fork.of(() -> new ExplorationTables(task, circuit), threads > 1);
        dormantUses = mostlyDormant ? new DormantUses(task) : null;
    }

    /** Waits for the tables that FF starts with. */
    public void awaitTables() {
        if (watchTables != null) {
            watchTables.get();
        } else {
            explorationTables();
        }
    }

    /** The tables for an {@link Exploration}. A large task builds them only now, and racing threads may each do so. */
    public ExplorationTables explorationTables() {
        ExplorationTables tables = firstExplorationTables != null ? firstExplorationTables.get() : explorationTables;
        if (tables == null) {
            tables = new ExplorationTables(task, circuit);
            explorationTables = tables;
        }
        return tables;
    }

    /**
     * The size of the circuit in <em>inputs</em>: its terms and their operands together.
     *
     * @param readByScalar about how many FF's scalar kernel reads for a state, since it may skip the terms with a dormant atom
     */
    public record Inputs(long all, long readByScalar) {}

    public Inputs countInputs() {
        DormantUses skipped = watchTables == null ? null : dormantUses;
        long all = 0;
        long awake = 0;
        for (int node = 0; node < circuit.size(); node++) {
            for (Term term : circuit.terms(node)) {
                all += 1 + term.arity();
                awake += skipped == null || hasDormant(term) ? 0 : 1 + term.arity();
            }
        }
        if (skipped == null) {
            return new Inputs(all, all);
        }
        long read = awake
                + (circuit.size() + (long) skipped.achieversWithout()) / 4
                + (long) GOAL_INPUTS * task.goal().length;
        return new Inputs(all, Math.min(read, all));
    }

    private boolean hasDormant(Term term) {
        for (int operand : term.operands()) {
            if (operand < task.atomCount() && task.isDormant(operand)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it has {@link Regions}. Supporters then form long chains, on which the vector kernel gains nothing. */
    public boolean hasRegions() {
        return watchTables != null && watchTables.get().regions.count() > 0;
    }

    /** Null unless most atoms are dormant. */
    public @Nullable DormantUses dormantUses() {
        return dormantUses;
    }

    /** Makes the explorer of h_add that suits the task. */
    Explorer newExplorer() {
        return watchTables != null
                ? new WatchedExploration(watchTables.get())
                : new Exploration(explorationTables(), true);
    }

    /** The first caller holds the trial. Others get null meanwhile, and for good if it is lost. */
    public @Nullable AchieverTrial achieverTrial() {
        if (achieverTrial.tryClaim()) {
            achieverTrial.set(Technique.WATCHED_ACHIEVERS.isOn() ? AchieverTrial.of(this) : null);
        }
        return achieverTrial.get();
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

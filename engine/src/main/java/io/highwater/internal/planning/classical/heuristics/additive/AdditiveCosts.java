package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.model.Technique;
import org.jspecify.annotations.Nullable;

/**
 * The atoms' h_add in one state after another, by an {@link Explorer} or by {@link Repair}, whichever has lately done less
 * work. It goes by work and not by time, since code that has seldom run is slow until it is compiled. One thread uses an
 * instance.
 */
public final class AdditiveCosts {
    /**
     * Repair is first tried after this many explorations and {@link #WORK_FIRST} work. A shorter search would not repay
     * building its tables and compiling its code.
     */
    private static final int EXPLORATIONS_FIRST = 24;

    private static final long WORK_FIRST = 5_000_000;

    /**
     * A <em>trial</em> uses the other method for this many states, to measure its work. Repair's first sample is
     * ignored: it starts from a stale state.
     */
    private static final int TRIAL = 8;

    /** The work from one trial to the next is TRIAL_PAUSE x TRIAL x the dearer method's mean work for a state. */
    private static final int TRIAL_PAUSE = 40;

    /** What a unit of repair's work costs, in units of exploration's. */
    private static final double REPAIR_PRICE = 0.6;

    private final Relaxation relaxation;
    private final Explorer exploration;
    /** Takes the explorer's place once it has won its trial, but for states whose costs saturate. */
    private @Nullable AchieverExploration achievers;

    private int @Nullable [] supporters;
    private @Nullable Repair repair;
    private boolean canRepair;
    private boolean repairs;
    private int[] costs;

    // The mean work for a state, lately.
    private double explorationWork;
    private double repairWork;

    private int explorations;
    private int trialLeft;
    private double workToTrial = WORK_FIRST;

    public AdditiveCosts(Relaxation relaxation) {
        this.relaxation = relaxation;
        exploration = relaxation.newExplorer();
        costs = exploration.costs();
        canRepair = !relaxation.task.hasCycles() && Technique.REPAIR.isOn();
    }

    /** Each atom's cost, valid until the next call. Those that no goal's cheapest achievers need may be too high. */
    public int[] of(int[] facts) {
        if (canRepair && workToTrial <= 0 && explorations >= EXPLORATIONS_FIRST && trialLeft == 0) {
            startTrial(facts.length);
        }
        supporters = null;
        if (repair == null || !repairs || !tryRepair(repair, facts)) {
            long before = work();
            explore(facts);
            explorationWork = mean(explorationWork, (double) (work() - before));
        }
        if (trialLeft == 0 || --trialLeft == 0) {
            repairs = repair != null && repairWork < explorationWork;
        }

        return costs;
    }

    private void explore(int[] facts) {
        if (++explorations % AchieverTrial.EARNED_AFTER == 0 && achievers == null) {
            takeUpAchievers();
        }
        if (achievers != null && achievers.explore(facts)) {
            costs = achievers.costs;
            supporters = achievers.supporters;
        } else {
            exploration.explore(facts);
            costs = exploration.costs();
        }
    }

    private void takeUpAchievers() {
        AchieverTrial trial = relaxation.achieverTrial();
        try {
            achievers = trial == null ? null : new AchieverExploration(trial.tables());
        } catch (OutOfMemoryError e) {
            // The explorer gives the same costs.
        }
    }

    /** The first of the cheapest achievers of each atom that the last state lacks, or null if the method used does not tell. */
    public int @Nullable [] supporters() {
        return supporters;
    }

    /**
     * Whether an atom got its cost before another. The other's cost must be saturated, or the task must have cycles of
     * zero costs: the last state was then explored and not repaired.
     */
    public boolean precedes(int atom, int other) {
        return exploration.precedes(atom, other);
    }

    /** About the ints of the tables that it has read so far. */
    long work() {
        return exploration.work() + (achievers == null ? 0 : achievers.work()) + (repair == null ? 0 : repair.work());
    }

    private void startTrial(int variables) {
        try {
            RepairTables tables = repair == null ? relaxation.repairTables() : null;
            repair = tables == null ? repair : new Repair(relaxation.task, tables, variables);
        } catch (OutOfMemoryError e) {
            canRepair = false;
        }
        repairs = !repairs && repair != null;
        trialLeft = TRIAL;
        workToTrial = TRIAL_PAUSE * TRIAL * Math.max(explorationWork, repairWork);
    }

    private boolean tryRepair(Repair kernel, int[] facts) {
        long before = kernel.work();
        if (!kernel.moveTo(facts)) {
            canRepair = false;
            repair = null;
            return false;
        }
        costs = kernel.costs;
        if (trialLeft != TRIAL) {
            repairWork = mean(repairWork, REPAIR_PRICE * (double) (kernel.work() - before));
        }
        return true;
    }

    /** Takes a sample into a running mean, and counts it towards the next trial. */
    private double mean(double old, double sample) {
        workToTrial -= sample;
        return old == 0 ? sample : old + (sample - old) / (trialLeft > 0 ? 4 : 32);
    }
}

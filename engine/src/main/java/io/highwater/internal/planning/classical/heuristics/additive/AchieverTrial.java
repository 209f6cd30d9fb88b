package io.highwater.internal.planning.classical.heuristics.additive;

import io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask;
import org.jspecify.annotations.Nullable;

/**
 * The finding that an {@link AchieverExploration} suits a task better than its {@link Explorer} does. The two are tried on the
 * initial state, so it depends on the task alone.
 *
 * @param work that of one exploration
 */
public record AchieverTrial(AchieverTables tables, long work) {
    /** The evaluations after which a search has earned the trial, which costs as much as a few dozen. */
    public static final int EARNED_AFTER = 200;

    /** A smaller circuit is explored too soon to repay compiling more code. */
    private static final long LEAST_INPUTS = 30_000;

    /** The most ints in the records, of which each worker takes a copy: in all, and for each input of the circuit. */
    private static final int MOST_INTS = 1 << 23;

    private static final int MOST_INTS_PER_INPUT = 10;

    /** The most work that wins, as a share of the explorer's. The initial state is only a sample. */
    private static final double WINNING_SHARE = 0.8;

    /** The most that has been seen to come of leaving out what leads to no hub that is still wanted. */
    private static final double TRACING_GAIN = 2;

    /** Null if the explorer is better. */
    static @Nullable AchieverTrial of(Relaxation relaxation) {
        RelaxedTask task = relaxation.task;
        long inputs = relaxation.countInputs().readByScalar();
        int ints = task.achievers().items().length;
        if (task.hasCycles() || inputs < LEAST_INPUTS || ints > Math.min(MOST_INTS, MOST_INTS_PER_INPUT * inputs)) {
            return null;
        }
        int[] facts = task.initialFacts().toIntArray();
        Explorer explorer = relaxation.newExplorer();
        explorer.explore(facts);
        AchieverTables tables = new AchieverTables(task);
        AchieverExploration achievers = new AchieverExploration(tables);
        // The first exploration only moves the watches.
        achievers.explore(facts);
        double toBeat = WINNING_SHARE * (double) explorer.work();
        if ((double) workOf(achievers, facts) > TRACING_GAIN * toBeat) {
            return null;
        }
        tables.traceBackFromHubs();
        long work = workOf(achievers, facts);
        return (double) work <= toBeat ? new AchieverTrial(tables, work) : null;
    }

    /** One exploration's, or the most there is if it saturates. */
    private static long workOf(AchieverExploration achievers, int[] facts) {
        long before = achievers.work();
        return achievers.explore(facts) ? achievers.work() - before : Long.MAX_VALUE;
    }
}

package io.highwater.internal.planning.classical.pruning.mutexes;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.Heap;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * What h<sup>2</sup> proves about a task: operators that no plan uses, and dead ends. The pruned task has exactly the
 * plans of the original one.
 */
public final class Pruning {
    /** About how many units of work take a second, once the code is compiled. */
    public static final long WORK_PER_SECOND = 1_000_000_000L;

    /** The budget for a user who has asked for pruning: enough for any task on which it is likely to pay. */
    public static final long THOROUGH = 60 * WORK_PER_SECOND;

    /** The pair table, the reached pairs, and the rows and partners of the dead-end test. */
    private static final int TABLES = 4;

    private static final int BYTES_PER_OPERATOR = 160;
    private static final int BYTES_PER_EFFECT = 40;

    private final SasTask original;
    private final int[] survivors;
    private final DeadEnds deadEnds;
    private final MutexPairs mutexes;
    private final boolean unsolvable;
    private final boolean finished;
    private final long work;
    private final SasTask pruned;

    private Pruning(SasTask task, Budget budget) {
        original = task;

        DeadEnds.Builder fatal = new DeadEnds.Builder(task.variables());
        TwoWayOperator[] twoWay = {};
        MutexPairs known = MutexPairs.NONE;
        boolean atFixpoint = false;
        if (Heap.hasRoomFor(bytesFor(task))) {
            try {
                PairTable table = new PairTable(task, budget);
                known = (fact, other) -> !Rows.has(table.rows[fact], other);
                twoWay = TwoWayOperator.allOf(task, budget);
                alternate(task, table, twoWay, fatal, budget);
                atFixpoint = true;
            } catch (Budget.Exhausted e) {
                // What the finished passes proved stands.
            }
        }
        mutexes = known;
        finished = atFixpoint;
        work = budget.spent();
        unsolvable = twoWay.length > 0 && twoWay[twoWay.length - 1].removed;
        deadEnds = fatal.build();
        IntArrayList kept = new IntArrayList();
        for (int operator = 0; operator < task.operators().count() && !unsolvable; operator++) {
            if (twoWay.length == 0 || !twoWay[operator].removed) {
                kept.add(operator);
            }
        }
        survivors = kept.toIntArray();
        pruned = survivors.length < task.operators().count() ? copy() : task;
    }

    /**
     * Runs passes until one finds nothing new or the budget is spent. Gives up at once if the tables would take more
     * than half of the heap.
     *
     * @param workBudget see {@link #WORK_PER_SECOND}; the same budget gives the same result on every run
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Pruning of(SasTask task, long workBudget) {
        return of(task, new Budget(workBudget));
    }

    public static Pruning of(SasTask task, Budget budget) {
        return new Pruning(task, budget);
    }

    /** Whether the task is proved to have no plan. The pruned task then has no operators. */
    public boolean isUnsolvable() {
        return unsolvable;
    }

    /** False if the budget or the heap was too small, so that more of it may prune more. */
    public boolean isFinished() {
        return finished;
    }

    /** The units of work done. */
    public long work() {
        return work;
    }

    /** The task with the same variables and facts, and the surviving operators in their order. */
    public SasTask task() {
        return pruned;
    }

    /** The number in the original task of an operator of the pruned one. */
    public int originalOperator(int operator) {
        return survivors[operator];
    }

    /** The test holds for the states of both tasks. */
    public DeadEnds deadEnds() {
        return deadEnds;
    }

    /** They hold for both tasks. */
    public MutexPairs mutexes() {
        return mutexes;
    }

    /** About the heap that pruning a task takes. */
    public static long bytesFor(SasTask task) {
        Operators operators = task.operators();
        int factCount = task.variables().factCount();
        return (long) TABLES * Long.BYTES * factCount * Rows.words(factCount)
                + (long) BYTES_PER_OPERATOR * operators.count()
                + (long) BYTES_PER_EFFECT * operators.firstEffect(operators.count());
    }

    /** Ends with the goal's operator removed if there is no plan. */
    private static void alternate(
            SasTask task, PairTable table, TwoWayOperator[] twoWay, DeadEnds.Builder fatal, Budget budget) {
        TwoWayOperator goal = twoWay[twoWay.length - 1];
        IntArrayList primaries = new IntArrayList();
        for (int fact : task.initialFacts().toIntArray()) {
            if (Rows.has(table.primary, fact)) {
                primaries.add(fact);
            }
        }
        int[] initial = primaries.toIntArray();
        long[][] reached = new long[table.factCount][table.words];
        Disambiguation disambiguation = new Disambiguation(table, budget);
        for (int round = 0; !goal.removed; round++) {
            boolean forward = round % 2 == 0;
            Pass pass = new Pass(task, table, twoWay, reached, forward, budget);
            pass.run();
            if (!forward) {
                fatal.add(table, reached, pass.singles());
            }
            boolean changed = pass.commit();
            if (!Rows.hasAllPairs(table.rows, initial)) {
                goal.removed = true;
            } else if (changed || round == 0) {
                disambiguation.run(twoWay);
            } else {
                return;
            }
        }
    }

    private SasTask copy() {
        Operators operators = original.operators();
        Operators.Builder builder = new Operators.Builder();
        for (int operator : survivors) {
            Interrupts.poll();
            builder.addCopy(operators, operator);
        }
        return new SasTask(
                original.variables(),
                original.initialFacts(),
                original.goal(),
                builder.build(operator -> operators.name(survivors[operator])),
                original.axioms(),
                original.mutexGroups(),
                original.hasActionCosts());
    }
}

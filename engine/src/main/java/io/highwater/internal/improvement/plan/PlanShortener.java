package io.highwater.internal.improvement.plan;

import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.task.Operators;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Makes a first plan cheaper, in a time that is small beside its search's. */
public final class PlanShortener {
    /** The share of the search's time that each of the two methods may take. */
    private static final double SHARE = 0.1;

    /**
     * Action elimination gets at least this long, however short the search was: it gains the most, and mostly ends
     * early.
     */
    private static final double ELIMINATION_SECONDS = 0.1;

    /** Each search for shortcuts gets at least min(this, a third of the search time), and uses all that it gets. */
    private static final double SHORTCUT_SECONDS = 0.05;

    /**
     * After a search of at most this long, shortcuts are skipped: loading and warming their code would dominate the
     * run.
     */
    private static final double TOO_SHORT_SECONDS = 0.06;

    /** The bytes of heap for shortcuts. It is small, since a full heap here would end a run that already has a plan. */
    private static final long ROOM = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 32);

    private static final int REACH = 8;

    /**
     * The search for shortcuts is repeated while it saves more than this share of the cost, up to MOST_ROUNDS in all.
     */
    private static final double WORTH_REPEATING = 0.02;

    private static final int MOST_ROUNDS = 2;

    private PlanShortener() {}

    /** Gives the receiver the plan after each method, and returns the last. */
    public static IntList shorten(
            PackedTask task, IntList plan, double searchSeconds, double secondsLeft, Consumer<IntList> receiver) {
        double most = secondsLeft / 8;
        long deadline = deadline(Math.min(most, Math.max(SHARE * searchSeconds, ELIMINATION_SECONDS)));
        ActionElimination elimination = new ActionElimination(task);
        IntList lean = elimination.shorten(plan, 0, deadline);
        receiver.accept(lean);
        lean = elimination.shorten(lean, ActionElimination.SUBSTITUTIONS, deadline);
        receiver.accept(lean);

        double seconds = Math.min(
                most, Math.max(SHARE * searchSeconds / MOST_ROUNDS, Math.min(searchSeconds / 3, SHORTCUT_SECONDS)));
        Operators operators = task.task().operators();
        boolean pays = searchSeconds > TOO_SHORT_SECONDS;
        for (int round = 0; pays && round < MOST_ROUNDS; round++) {
            long before = operators.cost(lean);
            IntList shorter = findShortcuts(task, lean, deadline(seconds));
            if (operators.cost(shorter) < before) {
                receiver.accept(shorter);
                lean = elimination.shorten(shorter, ActionElimination.SUBSTITUTIONS, deadline(seconds / 2));
                receiver.accept(lean);
            }
            pays = (double) (before - operators.cost(lean)) > WORTH_REPEATING * (double) before;
        }
        return lean;
    }

    private static IntList findShortcuts(PackedTask task, IntList plan, long deadline) {
        Trajectory grouped = new Reordering(new Replay(task), new SplittableRandom(0)).group(plan);
        Shortcuts shortcuts = new Shortcuts(task, grouped, 0, plan.size(), REACH, ROOM);
        while (System.nanoTime() - deadline < 0 && shortcuts.grow()) {
            Interrupts.poll();
        }
        return shortcuts.cheapest();
    }

    private static long deadline(double seconds) {
        return System.nanoTime() + (long) (seconds * 1e9);
    }
}

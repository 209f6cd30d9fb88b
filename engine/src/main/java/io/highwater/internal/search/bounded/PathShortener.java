package io.highwater.internal.search.bounded;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.ActionElimination;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.bounded.path.Shortcuts;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;

/** Makes a first solution cheaper, with work that is small beside its search's, unless the solution keeps shrinking. */
public final class PathShortener {
    /** The share of the search's work that each of the two methods may take. */
    private static final double SHARE = 0.1;

    /** Action elimination gets at least this much, however short the search was: it gains the most, and mostly ends early. */
    private static final long ELIMINATION_WORK = 60 * WorkClock.MILLISECOND;

    /** A pass of it gets at least this much for each step of the solution, and more for each that it saves. */
    private static final long PASS_WORK_PER_STEP = 5 * WorkClock.MICROSECOND;

    private static final long SAVED_STEP_WORK = 200 * WorkClock.MICROSECOND;

    /** A pass with substitutions is repeated if it has left less than this share of the steps. */
    private static final double WORTH_ANOTHER_PASS = 0.9;

    /** Each search for shortcuts gets at least min(this, an eighth of the search's work), and uses all that it gets. */
    private static final long SHORTCUT_WORK = 15 * WorkClock.MILLISECOND;

    /** Less work than this for each step of the solution would not get beyond the solution's own states. */
    private static final long LEAST_WORK_PER_STEP = 10 * WorkClock.MICROSECOND;

    /** The most heap for shortcuts. */
    private static final long ROOM = 32 << 20;

    private static final int REACH = 8;

    /** The search for shortcuts is repeated while it saves more than this share of the cost, up to MOST_ROUNDS in all. */
    private static final double WORTH_REPEATING = 0.02;

    private static final int MOST_ROUNDS = 2;

    private PathShortener() {}

    /** Gives the receiver the solution after each method, and returns the last. The editor's clock shows the search's work. */
    public static IntList shorten(PathEditor editor, IntList solution, Consumer<IntList> receiver) {
        boolean wasTrivial = editor.clock.now() <= SmallOptimum.TRIVIAL_SEARCH;
        IntList shorter = edit(editor, solution, receiver);
        if (wasTrivial) {
            shorter = SmallOptimum.improve(editor, shorter);
            receiver.accept(shorter);
        }
        return shorter;
    }

    private static IntList edit(PathEditor editor, IntList solution, Consumer<IntList> receiver) {
        WorkClock clock = editor.clock;
        long searchWork = clock.now();
        long share = (long) (SHARE * (double) searchWork);
        ActionElimination elimination = new ActionElimination(editor);
        long passWork = Math.max(Math.max(share, ELIMINATION_WORK) / 2, PASS_WORK_PER_STEP * solution.size());
        IntList lean = elimination.shorten(solution, 0, clock.now() + passWork, SAVED_STEP_WORK);
        receiver.accept(lean);
        for (int before = Integer.MAX_VALUE; lean.size() < WORTH_ANOTHER_PASS * before; ) {
            before = lean.size();
            lean = elimination.shorten(lean, ActionElimination.SUBSTITUTIONS, clock.now() + passWork, SAVED_STEP_WORK);
            receiver.accept(lean);
        }

        long work = Math.max(share / MOST_ROUNDS, Math.min(searchWork / 8, SHORTCUT_WORK));

        boolean pays = work >= LEAST_WORK_PER_STEP * lean.size();
        for (int round = 0; pays && round < MOST_ROUNDS; round++) {
            long before = editor.cost(lean);
            IntList shorter = findShortcuts(editor, lean, clock.now() + work);
            if (editor.cost(shorter) < before) {
                receiver.accept(shorter);
                lean = elimination.shorten(shorter, ActionElimination.SUBSTITUTIONS, clock.now() + work / 2);
                receiver.accept(lean);
            }
            pays = (double) (before - editor.cost(lean)) > WORTH_REPEATING * (double) before;
        }
        return lean;
    }

    private static IntList findShortcuts(PathEditor editor, IntList solution, long deadline) {

        Shortcuts shortcuts = new Shortcuts(editor, editor.group(solution), 0, solution.size(), REACH, ROOM);
        while (editor.clock.now() < deadline && shortcuts.grow()) {
            Interrupts.poll();
        }
        return shortcuts.cheapest();
    }
}

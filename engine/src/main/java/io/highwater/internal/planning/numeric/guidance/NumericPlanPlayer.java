package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.classical.space.StateLayout;
import io.highwater.internal.planning.numeric.heuristics.NumericRelaxedPlan;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Applies as much of a relaxed plan as works in the real task, each operator as often as the plan has it. Of the
 * applicable operators it takes the one that falsifies the fewest preconditions of the others. One thread uses an
 * instance.
 */
final class NumericPlanPlayer {
    private static final int NONE = -1;

    /** The work of finding that an operator does not apply, in nominal nanoseconds. */
    private static final long STEP_WORK = 20;

    private final Operators operators;
    private final StateLayout layout;
    private final WorkClock clock;

    /** The plan's operators that have repetitions left. {@link #left} has their number, by operator. */
    private final IntArrayList remaining = new IntArrayList();

    private final int[] left;

    /** For each fact, how many remaining operators have it as a precondition. */
    private final int[] needs;

    private final IntArrayList facts = new IntArrayList();
    private final long[] next;

    NumericPlanPlayer(PackedNumericTask task, WorkClock clock) {
        this.clock = clock;
        operators = task.task().skeleton().operators();
        layout = task.skeleton().layout();
        left = new int[operators.count()];
        needs = new int[task.task().skeleton().variables().factCount()];
        next = new long[task.words()];
    }

    void play(NumericRelaxedPlan plan, Walk walk, long deadline) {
        remaining.addAll(plan.operators());
        remaining.unstableSort(null);
        for (int i = 0; i < remaining.size(); i++) {
            left[remaining.getInt(i)] = plan.count(remaining.getInt(i));
            countNeeds(remaining.getInt(i), 1);
        }
        for (int operator = choose(walk);
                operator != NONE && !walk.isAtGoal() && clock.now() < deadline;
                operator = choose(walk)) {
            // Repeat it until its harm rises, and then choose again.
            int harm = harm(operator, walk);
            do {
                walk.take(operator, next);
            } while (--left[operator] > 0 && !walk.isAtGoal() && harm(operator, walk) <= harm);
            if (left[operator] == 0) {
                remaining.rem(operator);
                countNeeds(operator, -1);
            }
        }
        while (!remaining.isEmpty()) {
            countNeeds(remaining.popInt(), -1);
        }
    }

    private int choose(Walk walk) {
        clock.charge(STEP_WORK * remaining.size());
        int best = NONE;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < remaining.size() && least > 0; i++) {
            int harm = harm(remaining.getInt(i), walk);
            if (harm < least) {
                least = harm;
                best = remaining.getInt(i);
            }
        }
        return best;
    }

    /**
     * Counts the preconditions of other remaining operators that a step would falsify. Returns the largest int if the
     * step is inapplicable or changes nothing. It leaves the successor in {@link #next}.
     */
    private int harm(int operator, Walk walk) {
        if (!walk.peek(operator, next) || Arrays.equals(walk.state, next)) {
            return Integer.MAX_VALUE;
        }
        countNeeds(operator, -1);
        layout.gainedFacts(next, walk.state, facts);
        int harm = 0;
        for (int i = 0; i < facts.size(); i++) {
            harm += needs[facts.getInt(i)];
        }
        countNeeds(operator, 1);
        return harm;
    }

    private void countNeeds(int operator, int change) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            needs[operators.precondition(i)] += change;
        }
    }
}

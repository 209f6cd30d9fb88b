package io.highwater.internal.planner;

import io.highwater.internal.planning.PackedTask;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Greedy action elimination: leaves out one step, and every later step that then no longer applies, and keeps the result
 * if it still reaches the goal. That is quadratic in the plan's length, so it stops when its time is up.
 */
final class PlanShortener {
    private final PackedTask task;
    private final OperatorSpace space;
    private final Successors successor;

    PlanShortener(PackedTask task) {
        this.task = task;
        space = task.newStateSpace();
        successor = new Successors(task.layout().words());
    }

    IntList shorten(IntList original, double seconds) {
        long deadline = System.nanoTime() + (long) (seconds * 1e9);
        IntArrayList plan = new IntArrayList(original);
        IntArrayList rest = new IntArrayList();
        long[] before = task.layout().initialState();
        for (int step = 0; step < plan.size() && System.nanoTime() - deadline < 0; ) {
            if (reachesGoalWithout(step, plan, before, rest)) {
                plan.size(step);
                plan.addAll(rest);
            } else {
                apply(plan.getInt(step++), before);
            }
        }
        return plan;
    }

    /** Plays the steps after one, from the state before it, and lists those that apply. */
    private boolean reachesGoalWithout(int step, IntArrayList plan, long[] before, IntArrayList rest) {
        long[] state = Arrays.copyOf(before, before.length);
        rest.clear();
        for (int later = step + 1; later < plan.size(); later++) {
            if (space.isApplicable(state, plan.getInt(later))) {
                apply(plan.getInt(later), state);
                rest.add(plan.getInt(later));
            }
        }
        return space.isGoal(state);
    }

    private void apply(int operator, long[] state) {
        successor.clear();
        space.apply(state, operator, successor);
        System.arraycopy(successor.states(), 0, state, 0, state.length);
    }
}

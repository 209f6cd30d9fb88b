package io.highwater.internal.planning.numeric.improvement;

import io.highwater.internal.planning.numeric.space.Fluents;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.planning.numeric.space.PackedNumericTask;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Shortens a plan by greedy action elimination, with the numbers replayed. It leaves out some steps, and with them the
 * later ones that no longer apply. A step that only adds constants is also tried together with the next that takes them
 * off again. A change is kept if the goal still holds and the objective is no worse. One thread uses an instance.
 */
public final class Elimination {
    private static final int NONE = -1;

    private final PackedNumericTask task;
    private final Objective objective;
    private final WorkClock clock;
    private final NumericSpace space;

    /** For each operator, a sum over its updates that changes its sign with all of theirs. 0 unless they are constants. */
    private final long[] signatures;

    private final long[] before;
    private final long[] state;
    private IntArrayList plan = new IntArrayList();
    private IntArrayList trial = new IntArrayList();
    private @Nullable Rational value;

    public Elimination(PackedNumericTask task, Objective objective, WorkClock clock) {
        this.task = task;
        this.objective = objective;
        this.clock = clock;
        space = new NumericSpace(task, clock);
        before = task.initialState();
        state = task.initialState();
        signatures = new long[task.task().updates().size()];
    }

    private long signature(int operator) {
        long sum = 0;
        for (Update update : task.task().updates().get(operator)) {
            if (task.fluents().wordOf(update.fluent()) != Fluents.NOT_KEPT) {
                if (update.assigns() || !(update.amount() instanceof Formula.Constant amount)) {
                    return 0;
                }
                long size = Double.doubleToLongBits(Math.abs(amount.value().doubleValue()));
                sum += amount.value().signum() * HashCommon.murmurHash3(size + update.fluent());
            }
        }
        return sum;
    }

    /** Returns a plan that is no worse and no longer, after about so much work at most. */
    public IntList shorten(IntList given, long work) {
        long deadline = clock.now() + work;
        plan = new IntArrayList(given);
        value = objective.isPlain() ? null : objective.value(plan, clock);
        for (int step = 0; step < plan.size(); step++) {
            if (signatures[plan.getInt(step)] == 0) {
                signatures[plan.getInt(step)] = signature(plan.getInt(step));
            }
        }
        for (int length = Integer.MAX_VALUE; plan.size() < length && clock.now() < deadline; ) {
            length = plan.size();
            pass(true, deadline);
            pass(false, deadline);
        }
        return plan;
    }

    /** Tries the first step of each run of equal ones, and after a success twice as many. */
    private void pass(boolean inPairs, long deadline) {
        System.arraycopy(task.initialState(), 0, before, 0, before.length);
        int count = 1;
        for (int step = 0;
                step < plan.size()
                        && clock.now() < deadline
                        && !Thread.currentThread().isInterrupted(); ) {
            int operator = plan.getInt(step);
            if (tryWithout(step, count, inPairs)) {
                count *= 2;
            } else if (count > 1) {
                count = 1;
            } else {
                for (; step < plan.size() && plan.getInt(step) == operator; step++) {
                    space.tryStep(before, operator, before);
                }
            }
        }
    }

    /** Tries the plan without so many steps from one on, and if asked without as many that undo them. */
    private boolean tryWithout(int first, int count, boolean inPairs) {
        long undoing = inPairs ? -signatures[plan.getInt(first)] : 0;
        if (inPairs && nextWith(undoing, first + count) == NONE) {
            return false;
        }
        System.arraycopy(before, 0, state, 0, state.length);
        trial.clear();
        trial.addElements(0, plan.elements(), 0, first);
        int toUndo = inPairs ? count : 0;
        for (int step = first + count; step < plan.size() && !space.isGoal(state); step++) {
            int operator = plan.getInt(step);
            if (toUndo > 0 && signatures[operator] == undoing) {
                toUndo--;
            } else if (space.tryStep(state, operator, state)) {
                trial.add(operator);
            } else if (inPairs) {
                return false;
            }
        }
        clock.charge(10L * (plan.size() - first));
        if (!space.isGoal(state) || !isNoWorse()) {
            return false;
        }
        IntArrayList old = plan;
        plan = trial;
        trial = old;
        return true;
    }

    private int nextWith(long signature, int from) {
        clock.charge(plan.size());
        for (int step = from; signature != 0 && step < plan.size(); step++) {
            if (signatures[plan.getInt(step)] == signature) {
                return step;
            }
        }
        return NONE;
    }

    private boolean isNoWorse() {
        if (objective.isPlain()) {
            return true;
        }
        Rational tried = objective.value(trial, clock);
        if (tried == null || value == null || tried.compare(value) > 0) {
            return false;
        }
        value = tried;
        return true;
    }
}

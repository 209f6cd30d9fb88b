package io.highwater.internal.improvement.plan;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.statespace.Simulation;
import io.highwater.internal.task.Operators;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Greedy action elimination: leaves out one step, and every later step that then no longer applies, and keeps the result
 * if it still reaches the goal. The first few steps that no longer apply may be replaced instead, by operators with the
 * same effects, which turns a detour into a direct move. That is quadratic in the plan's length.
 */
public final class ActionElimination {
    /** Enough for both ends of a detour. */
    public static final int SUBSTITUTIONS = 2;

    private static final int NONE = -1;

    /** The work of trying one step of a plan, and of weighing one substitute. */
    private static final long STEP_WORK = 14;

    private static final long SUBSTITUTE_WORK = 40;

    private final PackedTask task;
    private final WorkClock clock;
    private final Operators operators;
    private final Simulation state;
    private final IntArrayList applicable = new IntArrayList();
    private final IntArrayList rest = new IntArrayList();

    public ActionElimination(PackedTask task, WorkClock clock) {
        this.clock = clock;
        this.task = task;
        operators = task.task().operators();
        state = task.newSimulation();
    }

    /** Returns a plan that is no longer and costs no more. The deadline is on the clock. */
    public IntList shorten(IntList original, int substitutions, long deadline) {
        IntArrayList plan = new IntArrayList(original);
        Simulation before = task.newSimulation();
        for (int step = 0; step < plan.size() && clock.now() < deadline; ) {
            Interrupts.poll();
            state.copyFrom(before);
            clock.charge(task.task().variables().count() / 8
                    + (plan.size() - step)
                            * (STEP_WORK + 2L * task.task().axioms().count()));
            if (gainsWithout(step, plan, substitutions)) {
                plan.size(step);
                plan.addAll(rest);
            } else {
                before.apply(plan.getInt(step++));
            }
        }
        return plan;
    }

    /** Plays the steps after one, from the state before it, into {@link #rest}. */
    private boolean gainsWithout(int step, IntArrayList plan, int substitutions) {
        rest.clear();
        long saved = operators.cost(plan.getInt(step));
        for (int later = step + 1; later < plan.size(); later++) {
            int operator = plan.getInt(later);
            saved += operators.cost(operator);
            if (!state.isApplicable(operator)) {
                operator = substitutions-- > 0 ? substitute(operator) : NONE;
            }
            if (operator != NONE) {
                saved -= operators.cost(operator);
                state.apply(operator);
                rest.add(operator);
            }
        }
        return saved >= 0 && state.isGoal();
    }

    /** The cheapest of the applicable operators that share the most effects with one, if any shares some. */
    private int substitute(int original) {
        state.applicable(applicable);
        clock.charge(2L * task.task().variables().count() + SUBSTITUTE_WORK * applicable.size());
        int best = NONE;
        int most = 0;
        for (int i = 0; i < applicable.size(); i++) {
            int operator = applicable.getInt(i);
            int shared = sharedEffects(operator, original);
            if (shared > most || (shared == most && best != NONE && operators.cost(operator) < operators.cost(best))) {
                most = shared;
                best = operator;
            }
        }
        return best;
    }

    private int sharedEffects(int one, int other) {
        int shared = 0;
        for (int a = operators.firstEffect(one); a < operators.firstEffect(one + 1); a++) {
            for (int b = operators.firstEffect(other); b < operators.firstEffect(other + 1); b++) {
                shared += operators.effect(a) == operators.effect(b) ? 1 : 0;
            }
        }
        return shared;
    }
}

package io.highwater.internal.planning.classical.guidance;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Finds the operators that achieve a goal, or a precondition of the relaxed plan, that a state lacks. One thread uses an instance. */
final class HelpfulOperators {
    /** The work of looking at one operator or goal. */
    private static final long OPERATOR_WORK = 15;

    private final PackedTask task;
    private final Operators operators;
    private final WorkClock clock;
    private final StateView view;

    /** For each fact, the last call in which it was needed. */
    private final int[] neededIn;

    private int call;

    HelpfulOperators(PackedTask task, WorkClock clock) {
        this.task = task;
        this.clock = clock;
        operators = task.task().operators();
        view = task.newView();
        neededIn = new int[task.task().variables().factCount()];
    }

    /** Moves the helpful operators from one list to the other. */
    void take(long[] state, IntList relaxedPlan, IntArrayList applicable, IntArrayList helpful) {
        IntList goal = task.task().goal();
        clock.charge(OPERATOR_WORK * (goal.size() + relaxedPlan.size() + applicable.size()));
        view.load(state, 0);
        call++;
        for (int i = 0; i < goal.size(); i++) {
            need(goal.getInt(i));
        }
        for (int i = 0; i < relaxedPlan.size(); i++) {
            int operator = relaxedPlan.getInt(i);
            for (int p = operators.firstPrecondition(operator); p < operators.firstPrecondition(operator + 1); p++) {
                need(operators.precondition(p));
            }
        }
        int others = 0;
        for (int i = 0; i < applicable.size(); i++) {
            int operator = applicable.getInt(i);
            if (isHelpful(operator)) {
                helpful.add(operator);
            } else {
                applicable.set(others++, operator);
            }
        }
        applicable.size(others);
    }

    private void need(int fact) {
        if (!task.holds(fact, view.facts())) {
            neededIn[fact] = call;
        }
    }

    private boolean isHelpful(int operator) {
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            if (neededIn[operators.effect(effect)] == call) {
                return true;
            }
        }
        return false;
    }
}

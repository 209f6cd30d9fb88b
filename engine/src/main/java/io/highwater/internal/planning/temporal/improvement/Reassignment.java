package io.highwater.internal.planning.temporal.improvement;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.temporal.space.Sequence;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;

/**
 * List scheduling: gives each step of a plan in turn to whichever <em>alternative</em> ends it soonest. Operators are alternatives
 * if they change the same facts, as when one job can be done by any of several agents. It takes one pass, so it spreads the work
 * of a plan that is too long for a {@link Replanning}.
 */
final class Reassignment {
    /** The work of looking at an operator. */
    private static final long OPERATOR_WORK = 40;

    /** The first so many alternatives of a step are tried. */
    private static final int MOST_ALTERNATIVES = 256;

    private Reassignment() {}

    /** Makes the sequence the reassigned plan. Returns false if a step fails, as it may where alternatives differ in their numbers. */
    static boolean play(TemporalTask task, IntList plan, Sequence sequence, WorkClock clock) {
        Operators operators = task.untimed.skeleton().operators();
        Map<IntList, IntList> alternatives = new HashMap<>();
        plan.forEach(operator -> alternatives.put(changesOf(operators, operator), new IntArrayList()));
        alternatives.remove(IntList.of());
        for (int operator = 0; operator < task.steps.count(); operator++) {
            Interrupts.poll();
            clock.charge(OPERATOR_WORK);
            IntList alike = alternatives.get(changesOf(operators, operator));
            if (alike != null && alike.size() < MOST_ALTERNATIVES) {
                alike.add(operator);
            }
        }
        sequence.truncate(0);
        for (int operator : plan) {
            Interrupts.poll();
            int best = operator;
            long soonest = endIfNext(sequence, operator);
            for (int other : alternatives.getOrDefault(changesOf(operators, operator), IntList.of())) {
                long end = other == operator ? soonest : endIfNext(sequence, other);
                if (end < soonest) {
                    soonest = end;
                    best = other;
                }
            }
            if (!sequence.tryStep(best)) {
                return false;
            }
        }
        return true;
    }

    private static long endIfNext(Sequence sequence, int operator) {
        int step = sequence.size();
        long end = sequence.tryStep(operator) ? sequence.end(step) : Long.MAX_VALUE;
        sequence.truncate(step);
        return end;
    }

    /** An operator's effects, without those that it needs to hold already. */
    private static IntList changesOf(Operators operators, int operator) {
        IntList changes = new IntArrayList();
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            changes.add(operators.effect(effect));
        }
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            changes.rem(operators.precondition(i));
        }
        return changes;
    }
}

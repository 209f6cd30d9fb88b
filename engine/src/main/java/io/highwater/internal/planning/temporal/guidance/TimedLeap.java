package io.highwater.internal.planning.temporal.guidance;

import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.planning.temporal.heuristics.TimedRelaxedPlan;
import io.highwater.internal.planning.temporal.heuristics.TimedRules;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.planning.temporal.space.TimedSpace;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Plays those steps of a timed relaxed plan that can happen about when it expects them to. The relaxation gives all the work to
 * the agent that is free first. That one is then busy, so the rest of its steps are late, and left to the next relaxed plan. Steps
 * that delete nothing which the others need go first. One thread uses an instance.
 */
final class TimedLeap {
    /** How late a step may be, in mean durations. */
    private static final double TOLERANCE = 0.1;

    private static final long STEP_WORK = 40;

    private final TimedSpace space;
    private final Operators operators;
    private final Variables variables;
    private final StateView view;
    private final WorkClock clock;
    private final long tolerance;
    private final long[] untimed;

    /** For each fact, how many of the remaining steps need it. */
    private final int[] needs;

    private final IntArrayList remaining = new IntArrayList();

    TimedLeap(TemporalTask task, TimedRules rules, TimedSpace space, WorkClock clock) {
        this.space = space;
        this.clock = clock;
        operators = task.untimed.skeleton().operators();
        variables = task.untimed.skeleton().variables();
        view = task.untimed.packed().newView();
        tolerance = (long) (TOLERANCE * rules.meanDuration);
        untimed = new long[task.untimed.problem().stateWords()];
        needs = new int[variables.factCount()];
    }

    /** Turns the state that the relaxation has last explored from into the last one reached, and lists the way. */
    void play(TimedRelaxedPlan relaxation, IntList plan, long[] state, IntArrayList way) {
        way.clear();
        remaining.clear();
        remaining.addAll(plan);
        remaining.sort((first, second) -> Long.compare(relaxation.timeOf(first), relaxation.timeOf(second)));
        remaining.forEach(operator -> count(operator, 1));
        while (pass(relaxation, state, way, false) || pass(relaxation, state, way, true)) {
            Interrupts.poll();
        }
        remaining.forEach(operator -> count(operator, -1));
    }

    /** Returns whether it has taken a step. It takes only one that does harm. */
    private boolean pass(TimedRelaxedPlan relaxation, long[] state, IntArrayList way, boolean mayHarm) {
        int before = way.size();
        int kept = 0;
        for (int i = 0; i < remaining.size(); i++) {
            int operator = remaining.getInt(i);
            if (!(mayHarm && way.size() > before)
                    && space.isApplicable(state, operator)
                    && (mayHarm || !harms(operator, state))) {
                count(operator, -1);
                System.arraycopy(state, 0, untimed, 0, untimed.length);
                if (space.timelineOf(state).timeOfEffects(operator, untimed) <= relaxation.timeOf(operator) + tolerance
                        && space.tryAdvance(state, operator)) {
                    way.add(operator);
                }
            } else {
                remaining.set(kept++, operator);
            }
        }
        clock.charge(STEP_WORK * remaining.size());
        remaining.size(kept);
        return way.size() > before;
    }

    private boolean harms(int operator, long[] state) {
        view.load(state, 0);
        count(operator, -1);
        boolean harms = false;
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            int lost = view.facts()[variables.variableOf(operators.effect(effect))];
            harms |= lost != operators.effect(effect) && needs[lost] > 0;
        }
        count(operator, 1);
        return harms;
    }

    private void count(int operator, int change) {
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            needs[operators.precondition(i)] += change;
        }
    }
}

package io.highwater.internal.planning.numeric.guidance;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.heuristics.EffectGroup;
import io.highwater.internal.planning.numeric.heuristics.Gain;
import io.highwater.internal.planning.numeric.heuristics.NumericRelaxedPlan;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import java.util.BitSet;

/**
 * Raises a rate before it is used. Where a relaxed plan repeats {@code x += rate} many times, an <em>investment</em> is a rule
 * that changes what the rate depends on, with the steps that prepare it. It is made if its cost is less than what it takes off h. All are undone unless together they save much, and the next try then waits twice as long as the last.
 * One thread uses an instance.
 */
final class Investment {
    /** With fewer repetitions there is too little to save. */
    private static final int LEAST_REPETITIONS = 16;

    /** The investments' cost and the h that they leave must be below this share of the h before them. */
    private static final double MOST_LEFT = 0.5;

    private final boolean enabled = Technique.INVESTMENT.isOn();
    private final Subgoals subgoals;
    private final int[] weights;
    private final NumericRelaxedPlan plan;
    private final GoalStack stack;
    private final Walk walk;
    private final WorkClock clock;
    private final long[] start;
    private final long[] before;

    // The chances to pass up before the next try, and after the next that fails.
    private long waiting;
    private long pause = 1;

    /** The fluents that the rates depend on. */
    private final BitSet inputs = new BitSet();

    Investment(NumericProblem problem, NumericRelaxedPlan plan, GoalStack stack, Walk walk, WorkClock clock) {
        subgoals = problem.subgoals;
        weights = problem.weights;
        this.plan = plan;
        this.stack = stack;
        this.walk = walk;
        this.clock = clock;
        start = new long[walk.state.length];
        before = new long[start.length];
    }

    /**
     * Extends the walk by investments while they pay. The plan must be the one for the walk's state, which has the given h. Returns
     * whether it has tried any: the plan is then another state's.
     */
    boolean run(int startH, long deadline) {
        if (!enabled || !findInputs() || waiting-- > 0) {
            return false;
        }
        int steps = walk.operators.size();
        System.arraycopy(walk.state, 0, start, 0, start.length);
        int h = startH;
        for (int earlier = Integer.MAX_VALUE; h < earlier && clock.now() < deadline; ) {
            earlier = h;
            clock.charge(subgoals.ruleCount());
            for (int rule = 0; rule < subgoals.ruleCount() && clock.now() < deadline; rule++) {
                h = changesInput(rule) ? investWhileItPays(rule, h, deadline) : h;
            }
        }
        if ((double) (h + walk.costFrom(steps, weights)) < MOST_LEFT * startH) {
            pause = 1;
        } else {
            walk.returnTo(start, steps);
            waiting = pause;
            pause *= 2;
        }
        return true;
    }

    private boolean findInputs() {
        inputs.clear();
        for (int i = 0; i < plan.rules().size(); i++) {
            int rule = plan.rules().getInt(i);
            int operator = subgoals.rule(rule).operator();
            if (operator == EffectGroup.AXIOM || plan.count(operator) < LEAST_REPETITIONS) {
                continue;
            }
            for (Gain gain : subgoals.gainsOf(rule)) {
                if (gain.enabler() != Subgoals.NONE && !gain.once()) {
                    for (int fluent :
                            requireNonNull(subgoals.margin(gain.enabler())).fluents()) {
                        inputs.set(fluent);
                    }
                }
            }
        }
        return !inputs.isEmpty();
    }

    private boolean changesInput(int rule) {
        for (Update update : subgoals.rule(rule).updates()) {
            if (inputs.get(update.fluent())) {
                return true;
            }
        }
        return false;
    }

    /** Returns the h where it ends. */
    private int investWhileItPays(int rule, int startH, long deadline) {
        for (int h = startH; ; ) {
            int steps = walk.operators.size();
            System.arraycopy(walk.state, 0, before, 0, before.length);
            int after = clock.now() < deadline && stack.perform(rule, deadline)
                    ? plan.evaluate(walk.state)
                    : Evaluator.DEAD_END;
            if (after + walk.costFrom(steps, weights) >= h) {
                walk.returnTo(before, steps);
                return h;
            }
            h = after;
        }
    }
}

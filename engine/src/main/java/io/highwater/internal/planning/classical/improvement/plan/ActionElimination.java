package io.highwater.internal.planning.classical.improvement.plan;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.Simulation;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Greedy action elimination: leaves out one step, and every later step that then no longer applies, and keeps the result
 * if it still reaches the goal. The first few steps that no longer apply may be replaced instead, by operators with the
 * same effects, which turns a detour into a direct move.
 *
 * <p>A trial ends once it is back in a state of the plan, or has left out a goal's last achiever. So it mostly takes a few
 * steps, and only at worst the whole rest of the plan.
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
    private final long stepWork;
    private final Simulation state;
    private final Simulation original;
    private final IntArrayList applicable = new IntArrayList();

    /** The plan. Its steps up to the one on trial are no longer read. */
    private final Steps plan = new Steps();

    /** The steps that the trial has played. */
    private final Steps played = new Steps();

    /** Steps, each with the hash of the state after it, and a goal that no later step achieves or NONE. */
    private static final class Steps {
        final IntArrayList operators = new IntArrayList();
        final LongArrayList hashes = new LongArrayList();
        final IntArrayList goals = new IntArrayList();

        void clear() {
            operators.clear();
            hashes.clear();
            goals.clear();
        }

        void add(int operator, long hash, int goal) {
            operators.add(operator);
            hashes.add(hash);
            goals.add(goal);
        }

        /** Overwrites the steps before an end with others, and returns where those start. */
        int putBefore(int end, Steps others) {
            int count = others.operators.size();
            operators.setElements(end - count, others.operators.elements(), 0, count);
            hashes.setElements(end - count, others.hashes.elements(), 0, count);
            goals.setElements(end - count, others.goals.elements(), 0, count);
            return end - count;
        }
    }

    public ActionElimination(PackedTask task, WorkClock clock) {
        this.clock = clock;
        this.task = task;
        operators = task.task().operators();
        stepWork = STEP_WORK + 2L * task.task().axioms().count();
        state = task.newSimulation();
        original = task.newSimulation();
    }

    /** Returns a plan that is no longer and costs no more. The deadline is on the clock. */
    public IntList shorten(IntList steps, int substitutions, long deadline) {
        return shorten(steps, substitutions, deadline, 0);
    }

    /** The same, where each step that it saves puts off the deadline by a reward. */
    public IntList shorten(IntList steps, int substitutions, long deadline, long reward) {
        Simulation before = task.newSimulation();
        load(steps, before);
        IntArrayList kept = new IntArrayList();
        int step = 0;
        while (step < steps.size() && clock.now() - reward * (step - kept.size()) < deadline) {
            Interrupts.poll();
            int end = tryWithout(step, before, substitutions);
            if (end == NONE) {
                kept.add(plan.operators.getInt(step));
                before.apply(plan.operators.getInt(step++));
            } else {
                step = plan.putBefore(end, played);
            }
        }
        kept.addElements(kept.size(), plan.operators.elements(), step, steps.size() - step);
        return kept;
    }

    private void load(IntList steps, Simulation initial) {
        clock.charge(2 * stepWork * steps.size());
        plan.clear();
        state.copyFrom(initial);
        for (int step = 0; step < steps.size(); step++) {
            state.apply(steps.getInt(step));
            plan.add(steps.getInt(step), state.hash(), NONE);
        }
        IntSet goals = new IntOpenHashSet(task.task().goal());
        for (int step = steps.size() - 1; step >= 0; step--) {
            int operator = steps.getInt(step);
            for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
                if (goals.remove(operators.effect(effect))) {
                    plan.goals.set(step, operators.effect(effect));
                }
            }
        }
    }

    /**
     * Plays the steps after one from the state before it, into {@link #played}. If those can stand for the steps from that
     * one up to some end at no more cost, it returns that end, and otherwise {@link #NONE}.
     */
    private int tryWithout(int step, Simulation before, int substitutions) {
        clock.charge(task.task().variables().count() / 8);
        state.copyFrom(before);
        played.clear();
        long saved = 0;
        for (int later = step; later < plan.operators.size(); later++) {
            clock.charge(stepWork);
            int operator = plan.operators.getInt(later);
            int goal = plan.goals.getInt(later);
            saved += operators.cost(operator);
            if (later == step || !state.isApplicable(operator)) {
                operator = later > step && substitutions-- > 0 ? substitute(operator) : NONE;
            }
            if (operator != NONE) {
                saved -= operators.cost(operator);
                state.apply(operator);
                played.add(operator, state.hash(), goal);
            } else if (goal != NONE && substitutions <= 0 && !state.holds(goal)) {
                return NONE;
            }
            if (state.hash() == plan.hashes.getLong(later) && isBackInPlan(before, step, later)) {
                return saved >= 0 ? later + 1 : NONE;
            }
        }
        return saved >= 0 && state.isGoal() ? plan.operators.size() : NONE;
    }

    /** Whether the trial's state is the one that the plan has after a later step. */
    private boolean isBackInPlan(Simulation before, int step, int later) {
        clock.charge(task.task().variables().count() / 4 + stepWork * (later - step));
        original.copyFrom(before);
        for (int i = step; i <= later; i++) {
            original.apply(plan.operators.getInt(i));
        }
        return state.isSameAs(original);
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

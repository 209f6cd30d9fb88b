package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.heuristics.NumericRelaxedPlan;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Makes one worker's leaps: it tries each kind of walk from a state, and returns the best. A walk's <em>rate</em> is
 * {@code (h at its start - h at its end) / its cost}. The longer the search has run, the less the cost counts:
 *
 * <ol>
 *   <li>At first the highest rate wins, and there is no leap unless that is nearly 1.
 *   <li>Then the highest rate wins.
 *   <li>In the end the lowest h wins. This phase is known to pay in one benchmark domain only, sailing-wind.
 * </ol>
 *
 * <p>Where fewer than two walks lower h, the lowest h wins in every phase. So it does once the goal stack has met {@link RisingPrices}, to which h, and so the rate, is blind.
 *
 * <p>The walks start where an {@link Investment} ends. Among deadlines, the {@link Dispatcher} takes their place.
 */
final class Leaping {
    /**
     * The work at which the first phase ends. A task that single steps solve this soon gets a cheaper plan without
     * wasteful leaps, and a larger one loses no more than this.
     */
    private static final long LEAST_RATE_UNTIL = 2 * WorkClock.MILLISECOND;

    /** The work at which the second phase ends. By then any plan matters more than a cheap one. */
    private static final long BEST_RATE_UNTIL = 300 * WorkClock.MILLISECOND;

    /** The rate that the first phase asks for. A walk without a wasted step has 1, if h is exact. */
    private static final double LEAST_RATE = 0.9;

    /** One leap may take {@code work so far / SHARE}, within these bounds. It can delay the end of a run by as much. */
    private static final long LEAST_WORK = 20 * WorkClock.MILLISECOND;

    private static final long MOST_WORK = 150 * WorkClock.MILLISECOND;

    private static final int SHARE = 4;

    /** In the last phase, the goal stack's walk is evaluated each time that it has grown by this factor, and at its end. */
    private static final double GROWTH = 1.5;

    private final long leastRateUntil = Technique.LEAST_LEAP_RATE.isOn() ? LEAST_RATE_UNTIL : -1;
    private final long bestRateUntil = endOfSecondPhase();
    private final boolean usesStack = Technique.GOAL_STACK.isOn();

    private final WorkClock clock;
    private final int[] weights;
    private final int[] goal;
    private final NumericRelaxedPlan plan;
    private final NumericPlanPlayer player;
    private final Descent descent;
    private final GoalStack stack;
    private final Investment investment;

    /** Null in a task without deadlines. */
    private final @Nullable Dispatcher dispatcher;

    private final Walk walk;
    private final Walk best;
    private int startH;
    private int bestH;
    private double bestRate;

    Leaping(NumericProblem problem, WorkClock clock) {
        this.clock = clock;
        weights = problem.weights;
        goal = problem.subgoals.goal();
        NumericSpace space = new NumericSpace(problem.task, clock);
        walk = new Walk(space, problem.stateWords());
        best = new Walk(space, problem.stateWords());
        plan = new NumericRelaxedPlan(problem.subgoals, problem.consumption, problem.deadlines, weights, clock);
        player = new NumericPlanPlayer(problem.task, clock);
        descent = new Descent(problem.subgoals, walk, clock);
        stack = new GoalStack(problem, walk, clock);
        investment = new Investment(problem, plan, stack, walk, clock);
        dispatcher = problem.deadlines.isEmpty() || !Technique.DISPATCHING.isOn()
                ? null
                : new Dispatcher(problem, plan, stack, walk, clock);
    }

    private static long endOfSecondPhase() {
        if (!Technique.LEAPS_BY_RATE.isOn()) {
            return -1;
        }
        return Technique.LEAPS_BY_H.isOn() ? BEST_RATE_UNTIL : WorkClock.NEVER;
    }

    /** Overwrites a state with the one where the leap lands, and the list with the way there. */
    void leap(long[] state, IntArrayList operators) {
        long deadline = clock.now() + Math.max(LEAST_WORK, Math.min(MOST_WORK, clock.now() / SHARE));
        startH = plan.evaluate(state);
        stack.prices.beginWalk();
        walk.begin(state);
        boolean hasDispatched = dispatcher != null && dispatcher.run(deadline);
        boolean isPlanStale = hasDispatched || investment.run(startH, deadline);
        operators.clear();
        follow(walk, state, operators);
        // Any other walk would put what is near before what is urgent.
        if (!hasDispatched || operators.size() < 2) {
            startH = isPlanStale ? plan.evaluate(state) : startH;
            takeBestWalk(state, operators, deadline);
        }
    }

    private static void follow(Walk taken, long[] state, IntArrayList operators) {
        System.arraycopy(taken.state, 0, state, 0, state.length);
        operators.addAll(taken.operators);
    }

    private void takeBestWalk(long[] state, IntArrayList operators, long deadline) {
        best.begin(state);
        bestH = Evaluator.DEAD_END;
        bestRate = 0;
        walk.begin(state);
        player.play(plan, walk, deadline);
        consider();
        walk.begin(state);
        descent.run(goal, 0, deadline);
        consider();
        walk.begin(state);
        int considered = 0;
        for (boolean goesOn = usesStack; goesOn; ) {
            goesOn = stack.reachNextGoal(deadline);
            if (clock.now() <= bestRateUntil) {
                goesOn &= consider() >= startH || clock.now() > bestRateUntil;
            } else if (!goesOn || walk.operators.size() >= GROWTH * considered) {
                considered = walk.operators.size();
                consider();
            }
        }
        if (clock.now() > leastRateUntil || stack.prices.hasRisen() || bestRate >= LEAST_RATE) {
            follow(best, state, operators);
        }
    }

    /** Keeps the current walk if it is the best so far. Returns the h at its end. */
    private int consider() {
        if (walk.operators.isEmpty()) {
            return startH;
        }
        int h = plan.evaluate(walk.state);
        long cost = walk.costFrom(0, weights);
        double rate = ((double) startH - h) / (double) cost;
        boolean goesByRate = h < startH && bestH < startH && clock.now() <= bestRateUntil && !stack.prices.hasRisen();
        if (goesByRate ? rate > bestRate : h < bestH) {
            best.copy(walk);
            bestH = h;
            bestRate = rate;
        }
        return h;
    }
}

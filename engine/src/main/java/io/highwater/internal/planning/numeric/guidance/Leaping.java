package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.numeric.heuristics.NumericRelaxedPlan;
import io.highwater.internal.planning.numeric.space.NumericSpace;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Makes one worker's leaps. It tries each kind of walk and keeps the best, by a standard that falls as the search goes on.
 * At first a walk must lower h by nearly as much as it costs. Then the one that lowers it most for its cost will do. In the
 * end the lowest h wins, however long the way.
 */
final class Leaping {
    /** The work at which the first two standards end. */
    private static final long STRICT_UNTIL = 2 * WorkClock.MILLISECOND;

    private static final long THRIFTY_UNTIL = 300 * WorkClock.MILLISECOND;

    /** The fall of h for each unit of cost that the first standard asks for. */
    private static final double STRICT_RATE = 0.9;

    /** One leap may take a share of all work so far, within these bounds. It holds up the end of a run for as long. */
    private static final long LEAST_WORK = 20 * WorkClock.MILLISECOND;

    private static final long MOST_WORK = 150 * WorkClock.MILLISECOND;

    private static final int SHARE = 4;

    private final WorkClock clock;
    private final int[] weights;
    private final int[] goal;
    private final NumericRelaxedPlan plan;
    private final NumericPlanPlayer player;
    private final Descent descent;
    private final GoalStack stack;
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
        plan = new NumericRelaxedPlan(problem.subgoals, problem.consumption, weights, clock);
        player = new NumericPlanPlayer(problem.task, clock);
        descent = new Descent(problem.subgoals, walk, clock);
        stack = new GoalStack(problem.subgoals, problem.consumption, weights, walk, clock);
    }

    /** Turns a state into the one where the leap lands. */
    void leap(long[] state, IntArrayList operators) {
        long deadline = clock.now() + Math.max(LEAST_WORK, Math.min(MOST_WORK, clock.now() / SHARE));
        startH = plan.evaluate(state);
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
        for (boolean goesOn = true; goesOn; ) {
            goesOn = stack.reachNextGoal(deadline);
            goesOn &= consider() >= startH || clock.now() > THRIFTY_UNTIL;
        }
        operators.clear();
        if (clock.now() > STRICT_UNTIL || bestRate >= STRICT_RATE) {
            System.arraycopy(best.state, 0, state, 0, state.length);
            operators.addAll(best.operators);
        }
    }

    /** Keeps the walk so far if it is the best, and returns the h at its end. */
    private int consider() {
        if (walk.operators.isEmpty()) {
            return startH;
        }
        int h = plan.evaluate(walk.state);
        long cost = 0;
        for (int i = 0; i < walk.operators.size(); i++) {
            cost += weights[walk.operators.getInt(i)];
        }
        double rate = ((double) startH - h) / (double) cost;
        boolean goesByRate = h < startH && bestH < startH && clock.now() <= THRIFTY_UNTIL;
        if (goesByRate ? rate > bestRate : h < bestH) {
            best.copy(walk);
            bestH = h;
            bestRate = rate;
        }
        return h;
    }
}

package io.highwater.internal.numeric.guidance;

import io.highwater.internal.numeric.heuristics.RelaxedPlan;
import io.highwater.internal.numeric.space.NumericSpace;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Makes one worker's leaps: it tries both kinds of walk, and keeps the one that does more for h. */
final class Leaping {
    /** The work that the goal stack may take for one leap, at least. It may also take this share of all work so far. */
    private static final long LEAST_WORK = 20 * WorkClock.MILLISECOND;

    private static final int SHARE = 4;
    private static final long HURRY = Long.getLong("hurry", 300) * WorkClock.MILLISECOND;
    private static final int KINDS = Integer.getInteger("kinds", 3);

    private final WorkClock clock;
    private final RelaxedPlan plan;
    private final PlanPlayer player;
    private final GoalStack stack;
    private final Walk walk;
    private final Walk best;
    private int startH;
    private int bestH;

    Leaping(GuidedNumericTask problem, WorkClock clock) {
        this.clock = clock;
        NumericSpace space = new NumericSpace(problem.task, clock);
        walk = new Walk(space, problem.stateWords());
        best = new Walk(space, problem.stateWords());
        plan = new RelaxedPlan(problem.subgoals, problem.consumption, problem.weights, clock);
        player = new PlanPlayer(problem.task);
        stack = new GoalStack(problem.subgoals, problem.consumption, problem.weights, walk, clock);
    }

    /** Turns a state into the one where the leap lands. */
    void leap(long[] state, IntArrayList operators) {
        startH = plan.evaluate(state);
        best.begin(state);
        bestH = Evaluator.DEAD_END;
        walk.begin(state);
        if ((KINDS & 1) != 0) {
            player.play(plan, walk);
            consider();
        }
        walk.begin(state);
        long deadline = clock.now() + Math.max(LEAST_WORK, clock.now() / SHARE);
        for (boolean goesOn = (KINDS & 2) != 0; goesOn; ) {
            goesOn = stack.reachNextGoal(deadline);
            int h = consider();
            goesOn &= h >= startH || clock.now() > HURRY;
        }
        System.arraycopy(best.state, 0, state, 0, state.length);
        operators.clear();
        operators.addAll(best.operators);
    }

    /** Keeps the walk so far if it is the best, and returns the h at its end. */
    private int consider() {
        if (walk.operators.isEmpty()) {
            return startH;
        }
        int h = plan.evaluate(walk.state);
        boolean byRate = h < startH && bestH < startH && clock.now() <= HURRY;
        if (byRate
                ? (long) (startH - h) * best.operators.size() > (long) (startH - bestH) * walk.operators.size()
                : h < bestH) {
            best.copy(walk);
            bestH = h;
        }
        return h;
    }
}

package io.highwater.internal.numeric.guidance;

import io.highwater.internal.numeric.heuristics.Distances;
import io.highwater.internal.numeric.heuristics.Gain;
import io.highwater.internal.numeric.heuristics.Subgoals;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Steepest descent on the distance to a conjunction, by the operators that gain on its comparisons. Unlike the relaxation
 * it sees that a gain on one is often a loss on another. It can leave a local minimum by Morris's breakout method: the
 * parts that fail there get more weight, until some step is downhill again. One thread uses an instance.
 */
final class Descent {
    private static final int NONE = -1;

    /** A smaller fall of the distance counts as none. */
    private static final double LEAST_FALL = 1e-7;

    /** Work for each subgoal that is measured, in nominal nanoseconds. */
    private static final int WORK = 8;

    private final Subgoals subgoals;
    private final Distances distances;
    private final WorkClock clock;
    private final Walk walk;
    private final IntArrayList candidates = new IntArrayList();
    private final long[] next;

    private int[] conjunction = {};
    private final DoubleArrayList weights = new DoubleArrayList();

    /** Whether the last look at the candidates found one that applies. */
    private boolean canMove;

    Descent(Subgoals subgoals, Walk walk, WorkClock clock) {
        this.subgoals = subgoals;
        this.walk = walk;
        this.clock = clock;
        distances = new Distances(subgoals);
        next = subgoals.task().initialState();
    }

    /**
     * Walks until no step gets nearer, or the clock reaches the deadline. Returns whether it took any.
     *
     * @param breakouts how many local minima it may leave. Those steps are kept only if they reach the conjunction
     */
    boolean run(int[] wanted, int breakouts, long deadline) {
        conjunction = wanted;
        weights.size(wanted.length);
        Arrays.fill(weights.elements(), 0, wanted.length, 1);
        int before = walk.operators.size();
        if (!descend(deadline) && breakouts > 0 && canMove) {
            long[] minimum = walk.state.clone();
            int steps = walk.operators.size();
            boolean reached = false;
            for (int left = breakouts; left > 0 && !reached && canMove && clock.now() < deadline; left--) {
                raiseWeights();
                reached = descend(deadline);
            }
            if (!reached) {
                walk.returnTo(minimum, steps);
            }
        }
        return walk.operators.size() > before;
    }

    private void raiseWeights() {
        distances.from(walk.state);
        for (int i = 0; i < conjunction.length; i++) {
            weights.set(i, weights.getDouble(i) + (distances.holds(conjunction[i]) ? 0 : 1));
        }
    }

    /** Returns whether the conjunction holds. */
    private boolean descend(long deadline) {
        double distance = distance(walk.state);
        while (distance > 0 && clock.now() < deadline) {
            int best = NONE;
            double steepest = LEAST_FALL;
            findCandidates();
            canMove = false;
            for (int i = 0; i < candidates.size(); i++) {
                double fall = distance - distanceAfter(candidates.getInt(i));
                canMove |= Double.isFinite(fall);
                if (fall > steepest) {
                    steepest = fall + LEAST_FALL;
                    best = candidates.getInt(i);
                }
            }
            if (best == NONE) {
                break;
            }
            double after = distanceAfter(best);
            do {
                walk.take(best, next);
                distance = after;
                after = distanceAfter(best);
            } while (distance - after > Math.max(LEAST_FALL, steepest - 2 * LEAST_FALL));
        }
        return distance == 0;
    }

    private void findCandidates() {
        candidates.clear();
        distances.from(walk.state);
        for (int subgoal : conjunction) {
            if (!distances.holds(subgoal)) {
                for (Gain gain : subgoals.gainsOn(subgoal)) {
                    candidates.add(subgoals.rule(gain.rule()).operator());
                }
            }
        }
        clock.charge((long) WORK * candidates.size());
        candidates.size(IntLists.sortDistinct(candidates.elements(), 0, candidates.size()));
    }

    /** It sets {@link #next}. */
    private double distanceAfter(int operator) {
        return walk.peek(operator, next) ? distance(next) : Double.POSITIVE_INFINITY;
    }

    private double distance(long[] state) {
        clock.charge((long) WORK * conjunction.length);
        distances.from(state);
        double sum = 0;
        for (int i = 0; i < conjunction.length; i++) {
            sum += weights.getDouble(i) * distances.to(conjunction[i]);
        }
        return sum;
    }
}

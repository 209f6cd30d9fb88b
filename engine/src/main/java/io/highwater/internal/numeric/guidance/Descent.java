package io.highwater.internal.numeric.guidance;

import io.highwater.internal.numeric.heuristics.Distances;
import io.highwater.internal.numeric.heuristics.Gain;
import io.highwater.internal.numeric.heuristics.Subgoals;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Steepest descent on the distance to a conjunction, by the operators that gain on its comparisons. Unlike the relaxation
 * it sees that a gain on one is often a loss on another. One thread uses an instance.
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
    private final IntArrayList candidates = new IntArrayList();
    private final long[] next;

    Descent(Subgoals subgoals, WorkClock clock) {
        this.subgoals = subgoals;
        this.clock = clock;
        distances = new Distances(subgoals);
        next = subgoals.task().initialState();
    }

    /** Walks until no step gets nearer, or the clock reaches the deadline. Returns whether it took any. */
    boolean run(int[] conjunction, Walk walk, long deadline) {
        int before = walk.operators.size();
        double distance = distances.from(walk.state).to(conjunction);
        while (distance > 0 && clock.now() < deadline) {
            int best = NONE;
            double steepest = LEAST_FALL;
            findCandidates(conjunction, walk.state);
            for (int i = 0; i < candidates.size(); i++) {
                double fall = distance - distanceAfter(candidates.getInt(i), conjunction, walk);
                if (fall > steepest) {
                    steepest = fall + LEAST_FALL;
                    best = candidates.getInt(i);
                }
            }
            if (best == NONE) {
                break;
            }
            double after = distanceAfter(best, conjunction, walk);
            do {
                walk.take(best, next);
                distance = after;
                after = distanceAfter(best, conjunction, walk);
            } while (distance - after > Math.max(LEAST_FALL, steepest - 2 * LEAST_FALL));
        }
        return walk.operators.size() > before;
    }

    private void findCandidates(int[] conjunction, long[] state) {
        candidates.clear();
        distances.from(state);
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

    private double distanceAfter(int operator, int[] conjunction, Walk walk) {
        if (!walk.peek(operator, next)) {
            return Double.POSITIVE_INFINITY;
        }
        clock.charge((long) WORK * conjunction.length);
        return distances.from(next).to(conjunction);
    }
}

package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.numeric.heuristics.Distances;
import io.highwater.internal.planning.numeric.heuristics.Gain;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Steepest descent on {@code sum(weight * distance)} over the subgoals of a conjunction, by the operators that gain on
 * a false one. Unlike the relaxation, it sees that a gain on one comparison is often a loss on another. One thread uses
 * an instance.
 *
 * <ul>
 *   <li><em>Breakout</em>, after Morris: in a local minimum each false subgoal's weight rises by 1, until a step leads
 *       down again.
 *   <li><em>Acceleration</em>: before repeating {@code x += speed}, it raises {@code speed} while that saves steps.
 * </ul>
 */
final class Descent {
    private static final int NONE = -1;

    /** A smaller decrease of the distance counts as none: it may be an error of rounding. */
    private static final double LEAST_FALL = 1e-7;

    /** Acceleration is tried only if more steps than this are left. */
    private static final int LEAST_TO_SPEED_UP = 4;

    /** Work for each subgoal that is measured, in nominal nanoseconds. */
    private static final int WORK = 8;

    private final Subgoals subgoals;
    private final Distances distances;
    private final WorkClock clock;
    private final Walk walk;
    private final IntArrayList candidates = new IntArrayList();

    /** The candidates whose gain depends on the state, such as {@code x += speed}. */
    private final IntArrayList movers = new IntArrayList();

    /** The operators that raise such a gain by a constant, such as {@code speed += 1}. */
    private final IntArrayList boosters = new IntArrayList();

    private final long[] boosted;
    private final long[] next;

    private int[] conjunction = {};
    private final DoubleArrayList weights = new DoubleArrayList();

    /** Whether any candidate was applicable in the last round. */
    private boolean canMove;

    Descent(Subgoals subgoals, Walk walk, WorkClock clock) {
        this.subgoals = subgoals;
        this.walk = walk;
        this.clock = clock;
        distances = new Distances(subgoals);
        next = subgoals.task().initialState();
        boosted = next.clone();
    }

    /**
     * Extends the walk until no step gets nearer, or the clock reaches the deadline. Returns whether it took a step.
     *
     * @param breakouts how many local minima it may leave. The steps after the first minimum are kept only if they
     *     reach the conjunction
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

    /**
     * Takes the steepest step, and repeats it while it stays as steep, down to a minimum. Returns whether the
     * conjunction holds there.
     */
    private boolean descend(long deadline) {
        double distance = distance(walk.state);
        while (distance > 0 && clock.now() < deadline && !walk.isFull()) {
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
            for (int sooner = speedUp(distance / steepest); sooner != NONE; sooner = speedUp(distance / steepest)) {
                best = sooner;
                distance = distance(walk.state);
                steepest = distance - distanceAfter(best);
            }
            double after = distanceAfter(best);
            if (Double.isInfinite(after)) {
                break;
            }
            do {
                walk.take(best, next);
                distance = after;
                after = distanceAfter(best);
            } while (distance - after > Math.max(LEAST_FALL, steepest - 2 * LEAST_FALL));
        }
        return distance == 0;
    }

    /**
     * Applies the best operator that raises a gain, if {@code 1 + distance / new gain < steps}. Returns the operator
     * with that gain, or {@link #NONE} if it applied none.
     */
    private int speedUp(double steps) {
        double fewest = steps - 1;
        int bestBooster = NONE;
        int bestMover = NONE;
        for (int i = 0; i < boosters.size() && steps > LEAST_TO_SPEED_UP; i++) {
            if (!walk.peek(boosters.getInt(i), boosted)) {
                continue;
            }
            double distance = distance(boosted);
            for (int j = 0; j < movers.size(); j++) {
                double fall = walk.space.tryStep(boosted, movers.getInt(j), next) ? distance - distance(next) : 0;
                if (fall > LEAST_FALL && distance / fall < fewest) {
                    fewest = distance / fall;
                    bestBooster = boosters.getInt(i);
                    bestMover = movers.getInt(j);
                }
            }
        }
        if (bestBooster != NONE && walk.peek(bestBooster, boosted)) {
            walk.take(bestBooster, boosted);
        }
        return walk.isFull() ? NONE : bestMover;
    }

    private void findCandidates() {
        candidates.clear();
        movers.clear();
        boosters.clear();
        distances.from(walk.state);
        for (int subgoal : conjunction) {
            if (!distances.holds(subgoal)) {
                for (Gain gain : subgoals.gainsOn(subgoal)) {
                    candidates.add(subgoals.rule(gain.rule()).operator());
                    if (gain.enabler() != Subgoals.NONE && !gain.once()) {
                        movers.add(candidates.topInt());
                        addBoosters(gain.enabler());
                    }
                }
            }
        }
        clock.charge((long) WORK * (candidates.size() + boosters.size()));
        for (IntArrayList list : List.of(candidates, movers, boosters)) {
            list.size(IntLists.sortDistinct(list.elements(), 0, list.size()));
        }
    }

    private void addBoosters(int enabler) {
        for (Gain gain : subgoals.gainsOn(enabler)) {
            if (gain.enabler() == Subgoals.NONE) {
                boosters.add(subgoals.rule(gain.rule()).operator());
            }
        }
    }

    /** The distance after an operator, or infinity if it does not apply. It leaves the successor in {@link #next}. */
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

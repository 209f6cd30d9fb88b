package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.model.Technique;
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
 *       down again. It is known to pay in one family of benchmarks only, counters and fo-counters.
 *   <li><em>Acceleration</em>: before repeating {@code x += speed}, it raises {@code speed} while that saves steps.
 * </ul>
 */
final class Descent {
    private static final int NONE = -1;

    /** A smaller decrease of the distance counts as none: it may be an error of rounding. */
    private static final double LEAST_DECREASE = 1e-7;

    /** Acceleration is tried only if more steps than this are left, since it can save little on a short way. */
    private static final int ACCELERATE_ABOVE_STEPS = 4;

    /** Work for each subgoal that is measured, in nominal nanoseconds. */
    private static final int WORK = 8;

    private final boolean enabled = Technique.DESCENT.isOn();
    private final boolean breaksOut = Technique.BREAKOUTS.isOn();
    private final boolean accelerates = Technique.ACCELERATION.isOn();

    private final Subgoals subgoals;
    private final Distances distances;
    private final WorkClock clock;
    private final Walk walk;
    private final IntArrayList candidates = new IntArrayList();

    /** The candidates whose gain depends on the state, such as {@code x += speed}. */
    private final IntArrayList stateDependent = new IntArrayList();

    /** The operators that raise such a gain by a constant, such as {@code speed += 1}. */
    private final IntArrayList accelerators = new IntArrayList();

    private final long[] accelerated;
    private final long[] next;

    private int[] conjunction = {};
    private final DoubleArrayList weights = new DoubleArrayList();

    /** Whether any candidate was applicable in the last round. */
    private boolean anyApplicable;

    Descent(Subgoals subgoals, Walk walk, WorkClock clock) {
        this.subgoals = subgoals;
        this.walk = walk;
        this.clock = clock;
        distances = new Distances(subgoals);
        next = subgoals.task().initialState();
        accelerated = next.clone();
    }

    /**
     * Extends the walk until no step gets nearer, or the clock reaches the deadline. Returns whether it took a step.
     *
     * @param breakouts how many local minima it may leave. The steps after the first minimum are kept only if they
     *     reach the conjunction
     */
    boolean run(int[] wanted, int breakouts, long deadline) {
        if (!enabled) {
            return false;
        }
        conjunction = wanted;
        weights.size(wanted.length);
        Arrays.fill(weights.elements(), 0, wanted.length, 1);
        int before = walk.operators.size();
        if (!descend(deadline) && breaksOut && breakouts > 0 && anyApplicable) {
            long[] minimum = walk.state.clone();
            int steps = walk.operators.size();
            boolean reached = false;
            for (int left = breakouts; left > 0 && !reached && anyApplicable && clock.now() < deadline; left--) {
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
            double steepest = LEAST_DECREASE;
            findCandidates();
            anyApplicable = false;
            for (int i = 0; i < candidates.size(); i++) {
                double decrease = distance - distanceAfter(candidates.getInt(i));
                anyApplicable |= Double.isFinite(decrease);
                if (decrease > steepest) {
                    steepest = decrease + LEAST_DECREASE;
                    best = candidates.getInt(i);
                }
            }
            if (best == NONE) {
                break;
            }
            for (int faster = accelerate(distance / steepest);
                    faster != NONE;
                    faster = accelerate(distance / steepest)) {
                best = faster;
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
            } while (distance - after > Math.max(LEAST_DECREASE, steepest - 2 * LEAST_DECREASE));
        }
        return distance == 0;
    }

    /**
     * Applies the best operator that raises a gain, if {@code 1 + distance / new gain < steps}. Returns the operator
     * with that gain, or {@link #NONE} if it applied none.
     */
    private int accelerate(double steps) {
        double fewest = steps - 1;
        int bestAccelerator = NONE;
        int bestGainer = NONE;
        for (int i = 0; i < accelerators.size() && steps > ACCELERATE_ABOVE_STEPS; i++) {
            if (!walk.peek(accelerators.getInt(i), accelerated)) {
                continue;
            }
            double distance = distance(accelerated);
            for (int j = 0; j < stateDependent.size(); j++) {
                double decrease =
                        walk.space.tryStep(accelerated, stateDependent.getInt(j), next) ? distance - distance(next) : 0;
                if (decrease > LEAST_DECREASE && distance / decrease < fewest) {
                    fewest = distance / decrease;
                    bestAccelerator = accelerators.getInt(i);
                    bestGainer = stateDependent.getInt(j);
                }
            }
        }
        if (bestAccelerator != NONE && walk.peek(bestAccelerator, accelerated)) {
            walk.take(bestAccelerator, accelerated);
        }
        return walk.isFull() ? NONE : bestGainer;
    }

    private void findCandidates() {
        candidates.clear();
        stateDependent.clear();
        accelerators.clear();
        distances.from(walk.state);
        for (int subgoal : conjunction) {
            if (!distances.holds(subgoal)) {
                for (Gain gain : subgoals.gainsOn(subgoal)) {
                    candidates.add(subgoals.rule(gain.rule()).operator());
                    if (accelerates && gain.enabler() != Subgoals.NONE && !gain.once()) {
                        stateDependent.add(candidates.topInt());
                        addAccelerators(gain.enabler());
                    }
                }
            }
        }
        clock.charge((long) WORK * (candidates.size() + accelerators.size()));
        for (IntArrayList list : List.of(candidates, stateDependent, accelerators)) {
            list.size(IntLists.sortDistinct(list.elements(), 0, list.size()));
        }
    }

    private void addAccelerators(int enabler) {
        for (Gain gain : subgoals.gainsOn(enabler)) {
            if (gain.enabler() == Subgoals.NONE) {
                accelerators.add(subgoals.rule(gain.rule()).operator());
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

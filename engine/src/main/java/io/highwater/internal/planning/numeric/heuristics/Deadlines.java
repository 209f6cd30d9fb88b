package io.highwater.internal.planning.numeric.heuristics;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The tables of a task's deadlines, which all workers share.
 *
 * <p>A <em>clock</em> is a sum of fluents that never falls, and a rule's <em>delay</em> is the constant that it adds to one. A
 * <em>deadline</em> is a precondition {@code clock <= bound}: once false, it is false for good. A stock that is only used up
 * fits that too, but is left out: no rule can take it past a bound that another still needs, so the order does not matter.
 */
public final class Deadlines {
    static final int NONE = Subgoals.NONE;

    /** The most clocks to follow, since each may cost an exploration in every state. */
    private static final int MOST_CLOCKS = 32;

    /** For each subgoal its clock, or {@link #NONE} if it is no deadline. */
    final int[] clockOf;

    /** By clock and rule. */
    final List<double[]> delays = new ArrayList<>();

    /** For each clock, the time from the initial state to its last deadline, if that is positive. */
    final DoubleArrayList horizons = new DoubleArrayList();

    private final Subgoals subgoals;

    /** For each deadline, its margin in the initial state. */
    private final double[] due;

    public Deadlines(Subgoals subgoals, Consumption consumption) {
        this.subgoals = subgoals;
        clockOf = new int[subgoals.count()];
        Arrays.fill(clockOf, NONE);
        due = new double[clockOf.length];
        long[] initial = subgoals.task().initialState();
        Map<SortedMap<Integer, Rational>, IntList> bySum = new LinkedHashMap<>();
        for (int subgoal : Technique.DEADLINES.isOn() ? subgoals.numeric : new int[0]) {
            Margin margin = requireNonNull(subgoals.margins[subgoal]);
            Linear linear = margin.linear;
            if (linear != null
                    && subgoals.users.size(subgoal) > 0
                    && subgoals.task().trends().of(linear) < 0) {
                due[subgoal] = margin.in(initial);
                bySum.putIfAbsent(linear.coefficients(), new IntArrayList());
                requireNonNull(bySum.get(linear.coefficients())).add(subgoal);
            }
        }
        for (IntList bounds : bySum.values()) {
            Interrupts.poll();
            if (delays.size() < MOST_CLOCKS) {
                addClock(bounds.toIntArray(), consumption);
            }
        }
    }

    private void addClock(int[] bounds, Consumption consumption) {
        Margin margin = requireNonNull(subgoals.margins[bounds[0]]);
        // For each rule, the latest time that it can leave the clock at.
        double[] latest = new double[subgoals.rules.length];
        Arrays.fill(latest, Double.POSITIVE_INFINITY);
        double[] delay = new double[latest.length];
        for (int rule = 0; rule < delay.length; rule++) {
            delay[rule] = -Consumption.constantGain(margin, consumption.flows[rule]);
        }
        double earliest = Double.POSITIVE_INFINITY;
        for (int bound : bounds) {
            for (int i = subgoals.users.start(bound); i < subgoals.users.end(bound); i++) {
                int rule = subgoals.users.item(i);
                latest[rule] = Math.min(latest[rule], due[bound] + delay[rule]);
                earliest = due[bound] < 0 ? earliest : Math.min(earliest, latest[rule]);
            }
        }
        boolean canBeMissed = false;
        for (int rule = 0; rule < delay.length; rule++) {
            canBeMissed |= changes(rule, margin) && latest[rule] > earliest + Subgoals.EPSILON;
        }
        if (canBeMissed) {
            double horizon = Subgoals.EPSILON;
            for (int bound : bounds) {
                horizon = Math.max(horizon, due[bound]);
                clockOf[bound] = delays.size();
            }
            delays.add(delay);
            horizons.add(horizon);
        }
    }

    private boolean changes(int rule, Margin clock) {
        for (Update update : subgoals.rules[rule].updates()) {
            if (Arrays.binarySearch(clock.fluents, update.fluent()) >= 0) {
                return true;
            }
        }
        return false;
    }

    public boolean isEmpty() {
        return delays.isEmpty();
    }

    /** A rule's earliest deadline, or {@link Subgoals#NONE}. */
    public int of(int rule) {
        int first = NONE;
        for (int subgoal : subgoals.rules[rule].preconditions()) {
            first = clockOf[subgoal] != NONE && (first == NONE || due[subgoal] < due[first]) ? subgoal : first;
        }
        return first;
    }

    /** The time from the initial state to a deadline. */
    public double due(int deadline) {
        return due[deadline];
    }
}

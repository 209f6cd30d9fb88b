package io.highwater.internal.planning.numeric.heuristics;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.heuristics.additive.CostQueue;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the rules that are <em>late</em> in a state: their preconditions cannot hold before one of their {@link Deadlines} has
 * passed. It is h_max with one clock's delays as the costs, and one application for any comparison, so it never overestimates a
 * time. No plan from the state has a late rule. One thread uses an instance.
 */
final class EarliestTimes {
    /** Times are whole numbers of ticks, rounded down, and the last deadline is about so many away. */
    private static final int TICK_BITS = 20;

    private static final int NEVER = 4 << TICK_BITS;

    /** Work for each rule, subgoal and edge, in nominal nanoseconds. */
    private static final int WORK = 3;

    /** The late rules that have been found since {@link #reset}. */
    final IntArrayList late = new IntArrayList();

    private final Subgoals subgoals;
    private final Deadlines deadlines;
    private final WorkClock work;
    private final Distances distances;
    private final CostQueue queue;
    private final int[] times;
    private final int[] unmet;
    private final BitSet explored = new BitSet();
    private final BitSet isLate = new BitSet();

    // The exploration at hand.
    private long[] state = {};
    private int clock;
    private double[] delays = {};
    private double ticksPerUnit;
    private long edges;

    EarliestTimes(Subgoals subgoals, Deadlines deadlines, WorkClock work) {
        this.subgoals = subgoals;
        this.deadlines = deadlines;
        this.work = work;
        distances = new Distances(subgoals);
        queue = new CostQueue(subgoals.mostOffers());
        times = new int[subgoals.count()];
        unmet = new int[subgoals.rules.length];
    }

    /** Turns to a state. */
    void reset(long[] next) {
        state = next;
        explored.clear();
        isLate.clear();
        late.clear();
    }

    /**
     * Explores each clock, once, by which a relaxed plan as a whole takes longer than one of its deadlines allows. Returns whether
     * the plan has a late rule.
     */
    boolean refutes(IntArrayList plan) {
        boolean hasLateRule = false;
        for (int i = 0; i < plan.size(); i++) {
            for (int subgoal : subgoals.rules[plan.getInt(i)].preconditions()) {
                int its = deadlines.clockOf[subgoal];
                if (its != Deadlines.NONE && !explored.get(its) && duration(plan, its) > timeLeft(subgoal)) {
                    explore(its);
                }
            }
            hasLateRule |= isLate.get(plan.getInt(i));
        }
        return hasLateRule;
    }

    boolean isLate(int rule) {
        return isLate.get(rule);
    }

    private double duration(IntArrayList plan, int byClock) {
        double[] delay = deadlines.delays.get(byClock);
        double sum = 0;
        for (int i = 0; i < plan.size(); i++) {
            sum += delay[plan.getInt(i)];
        }
        work.charge(plan.size());
        return sum;
    }

    private double timeLeft(int deadline) {
        return requireNonNull(subgoals.margins[deadline]).in(state);
    }

    private void explore(int next) {
        explored.set(next);
        clock = next;
        delays = deadlines.delays.get(clock);
        ticksPerUnit = Math.scalb(1.0, TICK_BITS - Math.getExponent(deadlines.horizons.getDouble(clock)));
        edges = (long) times.length + unmet.length;
        queue.clear();
        Arrays.fill(times, NEVER);
        for (int fact : distances.from(state).facts()) {
            offer(fact, 0);
        }
        for (int fact : subgoals.negations) {
            offer(fact, 0);
        }
        for (int rule = 0; rule < unmet.length; rule++) {
            unmet[rule] = subgoals.rules[rule].preconditions().length;
            if (unmet[rule] == 0) {
                fire(rule, 0);
            }
        }
        IntLists users = subgoals.users;
        for (int subgoal = queue.pop(); subgoal != CostQueue.EMPTY; subgoal = queue.pop()) {
            for (int i = users.start(subgoal); i < users.end(subgoal) && queue.cost() == times[subgoal]; i++) {
                if (--unmet[users.item(i)] == 0 && isInTime(users.item(i), times[subgoal])) {
                    fire(users.item(i), times[subgoal]);
                }
            }
            edges += users.size(subgoal);
        }
        for (int rule = 0; rule < unmet.length; rule++) {
            if (unmet[rule] != 0 && !isLate.get(rule)) {
                isLate.set(rule);
                late.add(rule);
            }
        }
        work.charge(WORK * edges);
    }

    /** A rule that is not in time is left with an unmet precondition. */
    private boolean isInTime(int rule, int ticks) {
        boolean inTime = !isLate.get(rule);
        for (int subgoal : subgoals.rules[rule].preconditions()) {
            // One more tick allows for the error of doubles.
            inTime &= deadlines.clockOf[subgoal] != clock || ticks <= timeLeft(subgoal) * ticksPerUnit + 1;
        }
        unmet[rule] = inTime ? 0 : 1;
        return inTime;
    }

    private void fire(int rule, int ticks) {
        int after = (int) Math.min(NEVER - 1, ticks + delays[rule] * ticksPerUnit);
        for (int fact : subgoals.rules[rule].adds()) {
            offer(fact, after);
        }
        for (Gain gain : subgoals.gainsOfRule[rule]) {
            offer(gain.subgoal(), after);
        }
        edges += 2L + subgoals.gainsOfRule[rule].length;
    }

    private void offer(int subgoal, int ticks) {
        if (ticks < times[subgoal]) {
            times[subgoal] = ticks;
            queue.push(subgoal, ticks);
        }
    }
}

package io.highwater.internal.planning.temporal.heuristics;

import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.numeric.heuristics.EffectGroup;
import io.highwater.internal.planning.temporal.schedule.Network;
import io.highwater.internal.planning.temporal.schedule.Step;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.space.Timeline;
import io.highwater.internal.planning.temporal.translation.Role;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * A relaxed plan that sees time, after the temporal relaxed planning graph of Coles, Coles, Fox and Long. A rule happens once its
 * preconditions are reached, the steps so far have released what it touches, and its windows are open. So a busy agent is passed
 * over for an idle one. Facts are settled by Dijkstra's algorithm, in order of
 *
 * <pre>
 *   key = time + thrift * effort
 * </pre>
 *
 * where a fact's <em>effort</em> is its h_add, in ticks. With a <em>thrift</em> of 0, times are lower bounds, and a goal that is not
 * reached is out of reach. One thread uses an instance.
 */
public final class TimedRelaxedPlan {
    private static final int NONE = -1;

    /** A queue entry is {@code [key | fact]}. */
    private static final int FACT_BITS = 25;

    private static final long MOST_KEY = (1L << (Long.SIZE - 1 - FACT_BITS)) - 1;

    // Work: of each rule in an exploration's start, of telling a rule of a precondition, of a rule that happens, of a
    // fact.
    private static final long RULES_PER_WORK = 8;
    private static final long USE_WORK = 2;
    private static final long RULE_WORK = 15;
    private static final long ACCESS_WORK = 5;
    private static final long FACT_WORK = 30;

    private final TimedRules rules;
    private final Step[] steps;
    private final WorkClock clock;
    private final StateView view;
    private final boolean isLenient;
    private final double[] efforts;
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

    // By fact.
    private final long[] keys;
    private final long[] times;
    private final double[] factEfforts;
    private final int[] supporters;
    private final boolean[] isSettled;

    private final int[] missing;

    /** By instance of a split action: its earliest end. */
    private final long[] ends;

    private final IntArrayList plan = new IntArrayList();
    private final IntArrayList open = new IntArrayList();
    private final boolean[] isInPlan;
    private final long[] timeInPlan;
    private long[] state = {};
    private double thrift;
    private long noiseKey;
    private double noise;
    private long level;
    private long work;
    private long lastGoalTime;

    /** The rules that have come too late for their windows, each followed by its earliest start. */
    private final LongArrayList late = new LongArrayList();

    private boolean ignoresWindows;

    /** A lenient one takes the least durations, for a proof. */
    public TimedRelaxedPlan(TimedRules rules, boolean isLenient, WorkClock clock) {
        this.rules = rules;
        this.isLenient = isLenient;
        this.clock = clock;
        steps = rules.steps;
        view = rules.task.untimed.packed().newView();
        keys = new long[rules.isGoal.length];
        times = new long[keys.length];
        factEfforts = new double[keys.length];
        supporters = new int[keys.length];
        isSettled = new boolean[keys.length];
        missing = new int[rules.operators.length];
        ends = new long[rules.instanceCount];
        isInPlan = new boolean[steps.length];
        timeInPlan = new long[steps.length];
        efforts = effortsOf(rules);
    }

    /** An operator's effort is its duration, its cost as the time that is worth as much, and a little for being a step. */
    private static double[] effortsOf(TimedRules rules) {
        double[] efforts = rules.task.untimed.operatorCosts().clone();
        double meanCost = Arrays.stream(efforts).average().orElse(0);
        double perTick = Math.max(
                rules.task.untimed.weightOfTime() / Ticks.PER_UNIT.doubleValue(), meanCost / rules.meanDuration / 20);
        for (int operator = 0; operator < efforts.length; operator++) {
            Step step = rules.steps[operator];
            double duration = step.closesNode()
                    ? 0
                    : step.duration() == Step.VARIES ? rules.meanDuration : (double) step.duration();
            efforts[operator] =
                    duration + rules.meanDuration / 10 + (efforts[operator] > 0 ? efforts[operator] / perTick : 0);
        }
        return efforts;
    }

    /** From now on, makes each rule seem dearer by a share of its effort, up to the given one, that follows from the key. */
    public void setNoise(double most, long key) {
        noise = most;
        noiseKey = key;
    }

    /** Explores from an untimed state and the timeline that leads to it. Returns whether all goals are reached. */
    public boolean explore(long[] untimed, Timeline timeline, double withThrift) {
        Interrupts.poll();
        state = untimed;
        thrift = withThrift;
        Arrays.fill(keys, Long.MAX_VALUE);
        Arrays.fill(isSettled, false);
        Arrays.fill(ends, Ticks.NEVER);
        System.arraycopy(rules.preconditionCounts, 0, missing, 0, missing.length);
        queue.clear();
        late.clear();
        level = 0;
        lastGoalTime = 0;
        work = (missing.length + keys.length) / RULES_PER_WORK;
        view.load(untimed, 0);
        int goalsLeft = rules.goal.length;
        open.clear();
        goalsLeft -= give(view.facts()) + give(rules.negations);
        for (int i = 0; i < open.size(); i++) {
            tellUsers(open.getInt(i), timeline);
        }
        for (int rule : rules.unconditional) {
            happen(rule, timeline);
        }
        while (goalsLeft > 0 && !queue.isEmpty()) {
            long entry = queue.dequeueLong();
            int fact = (int) (entry & ((1 << FACT_BITS) - 1));
            if (!isSettled[fact]) {
                isSettled[fact] = true;
                level = entry >>> FACT_BITS;
                if (rules.isGoal[fact]) {
                    goalsLeft--;
                    lastGoalTime = isOfLiterals(fact) ? lastGoalTime : Math.max(lastGoalTime, times[fact]);
                }
                tellUsers(fact, timeline);
            }
        }
        clock.charge(work);
        return goalsLeft == 0;
    }

    private boolean isOfLiterals(int fact) {
        int operator = rules.operators[supporters[fact]];
        return operator != EffectGroup.AXIOM && steps[operator].kind() == Role.Kind.TIMED_LITERALS;
    }

    /** Settles facts at time 0, and returns how many goals that reaches. */
    private int give(int[] facts) {
        int goals = 0;
        for (int fact : facts) {
            if (!isSettled[fact]) {
                isSettled[fact] = true;
                times[fact] = 0;
                factEfforts[fact] = 0;
                supporters[fact] = NONE;
                goals += rules.isGoal[fact] ? 1 : 0;
                open.add(fact);
            }
        }
        return goals;
    }

    private void tellUsers(int fact, Timeline timeline) {
        int[] users = rules.users.items();
        int[] counts = missing;
        int end = rules.users.end(fact);
        work += FACT_WORK + USE_WORK * rules.users.size(fact);
        for (int i = rules.users.start(fact); i < end; i++) {
            if (--counts[users[i]] == 0 && addsAnythingNew(users[i])) {
                happen(users[i], timeline);
            }
        }
    }

    private boolean addsAnythingNew(int rule) {
        int[] adds = rules.adds.items();
        work += USE_WORK;
        for (int i = rules.adds.start(rule), end = rules.adds.end(rule); i < end; i++) {
            if (!isSettled[adds[i]]) {
                return true;
            }
        }
        return false;
    }

    private void happen(int rule, Timeline timeline) {
        long time = 0;
        double effort = 0;
        int[] needs = rules.preconditions.items();
        for (int i = rules.preconditions.start(rule), end = rules.preconditions.end(rule); i < end; i++) {
            time = Math.max(time, times[needs[i]]);
            effort += factEfforts[needs[i]];
        }
        int operator = rules.operators[rule];
        double extra = 0;
        work += RULE_WORK;
        if (operator != EffectGroup.AXIOM) {
            effort += efforts[operator];
            long duration = rules.plainDurations[operator];
            if (duration >= 0 && !mayImprove(rule, time + duration + (long) (thrift * effort))) {
                return;
            }
            time = duration >= 0
                    ? endOfPlain(operator, time + duration, duration, timeline.network)
                    : timeOfEffects(rule, operator, time, timeline);
            extra = noise == 0
                    ? 0
                    : noise * efforts[operator] * (HashCommon.mix(noiseKey + operator) >>> 40) / (1 << 24);
        }
        if (time >= Ticks.NEVER) {
            return;
        }
        // The noise is passed on as effort, and counts in the key by itself too, so that a low thrift does not hide it.
        long key = Math.max(level, Math.min(MOST_KEY, time + (long) (thrift * effort + extra)));
        int[] adds = rules.adds.items();
        for (int i = rules.adds.start(rule), end = rules.adds.end(rule); i < end; i++) {
            int fact = adds[i];
            if (key < keys[fact] && !isSettled[fact]) {
                keys[fact] = key;
                times[fact] = time;
                factEfforts[fact] = effort + extra;
                supporters[fact] = rule;
                queue.enqueue(key << FACT_BITS | fact);
                work += FACT_WORK;
            }
        }
    }

    private boolean mayImprove(int rule, long leastKey) {
        int[] adds = rules.adds.items();
        for (int i = rules.adds.start(rule), end = rules.adds.end(rule); i < end; i++) {
            if (leastKey < keys[adds[i]] && !isSettled[adds[i]]) {
                return true;
            }
        }
        return false;
    }

    /** As {@link #timeOfEffects}, from flat tables. */
    private long endOfPlain(int operator, long leastEnd, long duration, Network network) {
        int[] accesses = rules.accesses.items();
        long time = leastEnd;
        for (int i = rules.accesses.start(operator), end = rules.accesses.end(operator); i < end; i++) {
            time = Math.max(
                    time, accesses[i] >= 0 ? network.release(accesses[i]) + duration : network.release(~accesses[i]));
        }
        work += ACCESS_WORK * rules.accesses.size(operator);
        return time;
    }

    /** When a rule's effects happen, if its preconditions are reached at a time. Those of a whole step count at its end. */
    private long timeOfEffects(int rule, int operator, long reached, Timeline timeline) {
        Step step = steps[operator];
        work += 4 * RULE_WORK;
        long duration = isLenient
                ? step.leastDuration()
                : step.duration() != Step.VARIES
                        ? step.duration()
                        : step.kind() == Role.Kind.END ? 0 : Math.max(0, timeline.durationOf(operator, state));
        long time = Math.max(reached, timeline.network.release(step, duration));
        if (step.closesNode()) {
            long end = step.kind() == Role.Kind.END ? timeline.network.pendingEnd(step) : duration;
            return Math.max(time, end >= 0 ? end : ends[step.instance()]);
        }
        if (!step.windows().isEmpty() && !ignoresWindows && !(isLenient && step.duration() == Step.VARIES)) {
            long start = step.earliestStart(time, duration);
            if (start == Ticks.NEVER) {
                late.add(rule);
                late.add(time);
            }
            time = start;
        }
        if (step.kind() == Role.Kind.START) {
            ends[step.instance()] = Math.min(ends[step.instance()], time + duration);
            return time;
        }
        return time + duration;
    }

    /** After an exploration that has reached all goals: the operators that support them. The list is live. */
    public IntArrayList plan() {
        while (!plan.isEmpty()) {
            isInPlan[plan.popInt()] = false;
        }
        open.clear();
        open.addElements(0, rules.goal);
        while (!open.isEmpty()) {
            int fact = open.popInt();
            int rule = isSettled[fact] ? supporters[fact] : NONE;
            isSettled[fact] = false;
            if (rule != NONE) {
                open.addElements(
                        open.size(),
                        rules.preconditions.items(),
                        rules.preconditions.start(rule),
                        rules.preconditions.size(rule));
                int operator = rules.operators[rule];
                if (operator != EffectGroup.AXIOM && !isInPlan[operator]) {
                    isInPlan[operator] = true;
                    timeInPlan[operator] = times[fact];
                    plan.add(operator);
                }
            }
        }
        clock.charge(FACT_WORK * plan.size());
        return plan;
    }

    /** When the effects of one of the last plan's operators happen. */
    public long timeOf(int operator) {
        return timeInPlan[operator];
    }

    /** When the last goal was reached. */
    public long lastGoalTime() {
        return lastGoalTime;
    }

    /** Whether the last exploration left out a rule for its windows. */
    public boolean hasMissedWindow() {
        return !late.isEmpty();
    }

    /** After an exploration that has missed a window and a goal: says which step comes too late. It explores again. */
    public String whyTooLate(Timeline timeline) {
        LongArrayList missed = late.clone();
        ignoresWindows = true;
        boolean isReached = explore(state, timeline, 0);
        ignoresWindows = false;
        // Of the late steps, it blames one that a plan without windows would use.
        int blamed = 0;
        if (isReached) {
            IntList needed = plan();
            for (int i = missed.size() - 2; i >= 0; i -= 2) {
                blamed = needed.contains(rules.operators[(int) missed.getLong(i)]) ? i : blamed;
            }
        }
        Step step = steps[rules.operators[(int) missed.getLong(blamed)]];
        return step.whyTooLate(missed.getLong(blamed + 1), Math.max(0, step.duration()));
    }
}

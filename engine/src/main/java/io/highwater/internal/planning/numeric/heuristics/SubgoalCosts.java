package io.highwater.internal.planning.numeric.heuristics;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.heuristics.additive.CostQueue;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * The relaxed cost of each subgoal in one state, by Dijkstra's algorithm: h_add or h_max with repetitions. A rule pays its
 * preconditions once, and its operator for each repetition. One thread uses an instance.
 */
public final class SubgoalCosts {
    public static final int UNREACHED = Evaluator.DEAD_END;

    // Work, in nominal nanoseconds: of an exploration's start, and of each edge.
    private static final int START_WORK = 60;
    private static final int EDGE_WORK = 2;

    /** The work for each fluent in each margin. */
    private static final int TERM_WORK = 4;

    /** And more in one that is not linear. */
    private static final int NON_LINEAR_WORK = 100;

    // What is charged as several edges.
    private static final int POP_EDGES = 3;
    private static final int RULE_EDGES = 2;
    private static final int GAIN_EDGES = 2;

    private static final int BY_GROUP = Subgoals.NONE - 1;

    /** The ceiling of a list that has had no offer. After one, each target has a cost, and so the ceiling is lower. */
    private static final int NO_CEILING = UNREACHED;

    private final boolean measuresGains = Technique.FUTURE_GAINS.isOn();
    private final Subgoals subgoals;
    private final GainGroups groups;
    private final int[] weights;
    private final int[] ruleWeights;
    private final int leastWeight;
    private final boolean sums;
    private final WorkClock clock;
    private final FirstLayer first;
    private final CostQueue queue;

    // By subgoal.
    private final int[] costs;
    private final int[] repetitions;

    /** What one application of its supporter adds to the margin of a subgoal that a group has reached. */
    private final double[] gains;

    /** What has reached each subgoal that does not hold: a rule, {@link Subgoals#NONE}, or {@code BY_GROUP - group}. */
    private final int[] ways;

    /** As {@link FirstLayer#rules}: for each rule the preconditions that are not reached yet, and the cost of the others. */
    private final int[] rules;

    // By list of targets: a cost that no target is above, and the offer with the largest amount so far.
    private final int[] ceilings;
    private final int[] offeredAt;
    private final int[] offeredWeights;
    private final double[] offeredAmounts;

    /**
     * The groups whose enabler is not reached yet, as one linked list for each enabler: {@link #lastWaiting} has the
     * heads, and {@link #earlierWaiting} the links.
     */
    private final int[] lastWaiting;

    private final int[] earlierWaiting;
    private int level;

    /** Whether the last exploration, if any, left out rules or had other weights. If not, the next in the same state goes on from it. */
    private boolean isStale = true;

    private boolean hasAssumed;
    private long edges;

    /**
     * @param weights the cost of each operator
     * @param sums true for h_add, where a conjunction costs the sum of its parts; false for h_max
     */
    public SubgoalCosts(Subgoals subgoals, int[] weights, boolean sums, WorkClock clock) {
        this.subgoals = subgoals;
        this.weights = weights;
        this.sums = sums;
        this.clock = clock;
        groups = subgoals.groups;
        first = new FirstLayer(subgoals);
        ruleWeights = new int[subgoals.rules.length];
        int least = Evaluator.MAX_H;
        for (int rule = 0; rule < ruleWeights.length; rule++) {
            int operator = subgoals.rules[rule].operator();
            ruleWeights[rule] = operator == EffectGroup.AXIOM ? 0 : weights[operator];
            least = Math.min(least, ruleWeights[rule]);
        }
        leastWeight = least;
        queue = new CostQueue(subgoals.mostOffers());
        costs = new int[subgoals.count()];
        repetitions = new int[costs.length];
        gains = new double[costs.length];

        ways = new int[costs.length];
        rules = new int[first.rules.length];
        ceilings = new int[groups.targets.count()];
        offeredAt = new int[ceilings.length];
        offeredWeights = new int[ceilings.length];
        offeredAmounts = new double[ceilings.length];
        lastWaiting = new int[costs.length - subgoals.factCount];
        earlierWaiting = new int[groups.lists.length];
    }

    /** Explores until all of a conjunction's subgoals have their costs. Returns its cost, or {@link #UNREACHED}. The costs of other subgoals may then be too high. */
    public int explore(long[] state, int[] conjunction) {
        return explore(state, conjunction, IntList.of());
    }

    /** The same without some rules. */
    int explore(long[] state, int[] conjunction, IntList excluded) {
        Interrupts.poll();
        if (subgoals.task().isFailure(state)) {
            return UNREACHED;
        }
        if (isStale || !excluded.isEmpty() || !first.isOf(state)) {
            start(state, excluded);
        }
        int total = 0;
        for (int subgoal : conjunction) {
            // What is still to be popped can offer nothing cheaper than that.
            while (costs[subgoal] > Math.min(Evaluator.MAX_H, level + leastWeight) && (step() || assume())) {}
            total = total == UNREACHED || costs[subgoal] == UNREACHED ? UNREACHED : combine(total, costs[subgoal]);
        }
        charge();
        return total;
    }

    /** From the next exploration on, weighs a rule by its operator's cost times a factor, which is at least 1. */
    public void scaleWeight(int rule, double factor) {
        int weight = (int) Math.min(Evaluator.MAX_H, factor * weights[subgoals.rules[rule].operator()]);
        isStale |= weight != ruleWeights[rule];
        ruleWeights[rule] = weight;
    }

    /** Goes on until all costs are known. */
    void finish() {
        while (step()) {}
        charge();
    }

    private void charge() {
        clock.charge(EDGE_WORK * edges);
        edges = 0;
    }

    private void start(long[] state, IntList excluded) {
        first.load(state);
        System.arraycopy(first.costs, 0, costs, 0, costs.length);
        System.arraycopy(first.rules, 0, rules, 0, rules.length);
        Arrays.fill(ceilings, NO_CEILING);
        Arrays.fill(lastWaiting, Subgoals.NONE);
        queue.clear();
        level = 0;
        hasAssumed = false;
        isStale = !excluded.isEmpty();
        for (int i = 0; i < excluded.size(); i++) {
            rules[2 * excluded.getInt(i)]++;
        }
        for (int fact : subgoals.negations) {
            offer(fact, 1, Subgoals.NONE);
        }
        long[] ready = first.ready;
        for (int word = 0; word < ready.length; word++) {
            for (long bits = ready[word]; bits != 0; bits &= bits - 1) {
                int rule = word << 6 | Long.numberOfTrailingZeros(bits);
                if (rules[2 * rule] == 0) {
                    fire(rule, 0);
                }
            }
        }
        clock.charge(START_WORK
                + NON_LINEAR_WORK * (long) subgoals.nonLinearReads
                + TERM_WORK * (long) subgoals.readers.items().length
                + (costs.length + rules.length) / 8);
    }

    /** Settles the cheapest subgoal that is queued. Returns false if there is none. */
    private boolean step() {
        int subgoal = queue.pop();
        if (subgoal != CostQueue.EMPTY && queue.cost() == costs[subgoal]) {
            level = queue.cost();
            if (subgoal < subgoals.factCount) {
                tellUsers(subgoals.users.items(), subgoals.users.start(subgoal), subgoals.users.end(subgoal));
            } else {
                enable(subgoal);
            }
        }
        return subgoal != CostQueue.EMPTY;
    }

    private void tellUsers(int[] users, int from, int to) {
        int[] counts = rules;
        int cost = level;
        edges += POP_EDGES + to - from;
        for (int i = from; i < to; i++) {
            int rule = users[i];
            int total = combine(counts[2 * rule + 1], cost);
            counts[2 * rule + 1] = total;
            if (--counts[2 * rule] == 0) {
                fire(rule, total);
            }
        }
    }

    /** Offers the enablers that count as reachable. They come last, so that they hide no achiever that is known to work. Returns false if that has been done. */
    private boolean assume() {
        if (hasAssumed) {
            return false;
        }
        hasAssumed = true;
        for (int enabler : subgoals.assumed) {
            offer(enabler, Math.min(Evaluator.MAX_H, Math.max(level, queue.cost()) + 1), Subgoals.NONE);
        }
        return true;
    }

    private int combine(int one, int other) {
        return sums ? Math.min(Evaluator.MAX_H, one + other) : Math.max(one, other);
    }

    private void fire(int rule, int cost) {
        int once = Math.min(Evaluator.MAX_H, cost + ruleWeights[rule]);
        int[] adds = subgoals.usefulAdds.items();
        for (int i = subgoals.usefulAdds.start(rule), end = subgoals.usefulAdds.end(rule); i < end; i++) {
            offer(adds[i], once, rule);
        }
        edges += RULE_EDGES;
        for (int group = groups.firstOfRule[rule], end = groups.firstOfRule[rule + 1]; group < end; group++) {
            edges++;
            if (once < ceilings[groups.lists[group]]) {
                fireGroup(group, cost, once);
            }
        }
    }

    private void fireGroup(int group, int cost, int once) {
        int enabler = groups.enablers[group];
        if (enabler == Subgoals.NONE) {
            offerGains(group, cost, groups.amounts[group]);
            return;
        }
        double value = first.values[enabler];
        edges += GAIN_EDGES;
        if (value > 0 && costs[enabler] == 0) {
            offerGains(group, cost, value);
            return;
        }
        if (first.undefined > 0) {
            offerUndefined(group, once, Double.isNaN(value));
        }
        if (costs[enabler] <= level) {
            offerOnceEnabled(group, enabler);
        } else {
            earlierWaiting[group] = lastWaiting[enabler - subgoals.factCount];
            lastWaiting[enabler - subgoals.factCount] = group;
        }
    }

    /** Where a target or the gain on it has no value, one application is taken to be enough. */
    private void offerUndefined(int group, int once, boolean toAll) {
        int list = groups.lists[group];
        for (int i = groups.targets.start(list); i < groups.targets.end(list); i++) {
            int target = groups.targets.item(i);
            if (toAll || Double.isNaN(first.values[target])) {
                offer(target, once, groups.rules[group]);
            }
        }
        edges += groups.targets.size(list);
    }

    private void enable(int enabler) {
        edges += POP_EDGES;
        for (int group = lastWaiting[enabler - subgoals.factCount];
                group != Subgoals.NONE;
                group = earlierWaiting[group]) {
            offerOnceEnabled(group, enabler);
        }
    }

    /** Offers gains that are not positive yet. Their amount is estimated as the largest constant gain on the enabler or, if
     * there is none, as the gain that has reached it.
     */
    private void offerOnceEnabled(int group, int enabler) {
        Margin margin = requireNonNull(subgoals.margins[enabler]);
        boolean hasOwnScale =
                measuresGains && !margin.hasConstantGain && first.costs[enabler] != 0 && ways[enabler] <= BY_GROUP;
        offerGains(
                group,
                combine(rules[2 * groups.rules[group] + 1], costs[enabler]),
                hasOwnScale ? gains[enabler] : margin.step);
    }

    private void offerGains(int group, int cost, double amount) {
        int list = groups.lists[group];
        int weight = ruleWeights[groups.rules[group]];
        boolean isFirst = ceilings[list] == NO_CEILING;
        edges += GAIN_EDGES;
        if (isFirst || amount > offeredAmounts[list]) {
            offeredAmounts[list] = amount;
            offeredAt[list] = cost;
            offeredWeights[list] = weight;
        } else if (cost >= offeredAt[list] && weight >= offeredWeights[list]) {
            return;
        }
        int[] targets = groups.targets.items();
        int ceiling = 0;
        for (int i = groups.targets.start(list), end = groups.targets.end(list); i < end; i++) {
            int target = targets[i];
            edges++;
            if (costs[target] > Math.min(Evaluator.MAX_H, cost + weight)) {
                edges += GAIN_EDGES;
                int times =
                        Margin.repetitions(first.values[target], groups.scales[i] * amount, subgoals.strict[target]);
                if (offer(target, (int) Math.min(Evaluator.MAX_H, cost + (long) times * weight), BY_GROUP - group)) {
                    repetitions[target] = times;
                    gains[target] = groups.scales[i] * amount;
                }
            }
            ceiling = Math.max(ceiling, costs[target]);
        }
        ceilings[list] = ceiling;
    }

    private boolean offer(int subgoal, int cost, int way) {
        if (cost >= costs[subgoal]) {
            return false;
        }
        costs[subgoal] = cost;
        ways[subgoal] = way;
        queue.push(subgoal, cost);
        return true;
    }

    public int cost(int subgoal) {
        return costs[subgoal];
    }

    /** The approximate value of a subgoal's margin in the state, or NaN. */
    double value(int subgoal) {
        return first.values[subgoal];
    }

    /** The cheapest rule for a subgoal that has been reached, or {@link Subgoals#NONE} if it takes none. */
    public int supporter(int subgoal) {
        int way = first.costs[subgoal] == 0 ? Subgoals.NONE : ways[subgoal];
        return way > BY_GROUP ? way : groups.rules[BY_GROUP - way];
    }

    /** The enabler that a subgoal's supporter needs besides its preconditions, or {@link Subgoals#NONE}. */
    public int enabler(int subgoal) {
        return ways[subgoal] > BY_GROUP ? Subgoals.NONE : groups.enablers[BY_GROUP - ways[subgoal]];
    }

    /** How often a subgoal's supporter is applied. */
    public int repetitions(int subgoal) {
        return ways[subgoal] > BY_GROUP || groups.once[BY_GROUP - ways[subgoal]] ? 1 : repetitions[subgoal];
    }

    /** The cost of a rule's preconditions, or {@link #UNREACHED}. */
    public int preconditionCost(int rule) {
        return rules[2 * rule] == 0 ? rules[2 * rule + 1] : UNREACHED;
    }

    int weight(int rule) {
        return ruleWeights[rule];
    }
}

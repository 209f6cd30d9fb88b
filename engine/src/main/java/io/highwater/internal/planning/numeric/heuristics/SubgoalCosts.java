package io.highwater.internal.planning.numeric.heuristics;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.heuristics.additive.CostQueue;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The relaxed cost of each subgoal in one state, by Dijkstra's algorithm: h_add or h_max with repetitions. A rule pays its
 * preconditions once, and its operator for each repetition. One thread uses an instance.
 */
public final class SubgoalCosts {
    public static final int UNREACHED = Evaluator.DEAD_END;

    // Work, in nominal nanoseconds.
    private static final int SUBGOAL_WORK = 6;
    private static final int EDGE_WORK = 4;

    /** Evaluating one gain is charged as this many edges. */
    private static final int GAIN_EDGES = 4;

    private final Subgoals subgoals;
    private final EffectGroup[] rules;
    private final int[] ruleWeights;
    private final boolean sums;
    private final WorkClock clock;
    private final Distances distances;
    private final CostQueue queue;
    private final int[] preconditionCounts;
    private final IntArrayList rulesWithoutPrecondition = new IntArrayList();

    // By subgoal.
    private final int[] costs;
    private final double[] values;
    private final int[] supporters;
    private final @Nullable Gain[] supportingGains;
    private final int[] repetitions;
    private final boolean[] wanted;

    // By rule.
    private final int[] unmet;
    private final int[] ruleCosts;

    /**
     * The gains whose enabler is not reached yet, as one linked list for each enabler: {@link #lastWaiting} has the
     * heads, and {@link #earlierWaiting} the links.
     */
    private final List<Gain> waiting = new ArrayList<>();

    private final IntArrayList earlierWaiting = new IntArrayList();
    private final int[] lastWaiting;

    private int level;
    private int wantedLeft;
    private boolean hasAssumed;
    private long edges;

    /**
     * @param weights the cost of each operator
     * @param sums true for h_add, where a conjunction costs the sum of its parts; false for h_max
     */
    public SubgoalCosts(Subgoals subgoals, int[] weights, boolean sums, WorkClock clock) {
        this.subgoals = subgoals;
        this.sums = sums;
        this.clock = clock;
        rules = subgoals.rules;
        distances = new Distances(subgoals);
        ruleWeights = new int[rules.length];
        preconditionCounts = new int[rules.length];

        for (int rule = 0; rule < rules.length; rule++) {
            ruleWeights[rule] = rules[rule].operator() == EffectGroup.AXIOM ? 0 : weights[rules[rule].operator()];
            preconditionCounts[rule] = rules[rule].preconditions().length;

            if (preconditionCounts[rule] == 0) {
                rulesWithoutPrecondition.add(rule);
            }
        }
        queue = new CostQueue(subgoals.mostOffers());
        costs = new int[subgoals.count()];
        values = new double[costs.length];
        supporters = new int[costs.length];
        supportingGains = new Gain[costs.length];
        repetitions = new int[costs.length];
        wanted = new boolean[costs.length];
        lastWaiting = new int[costs.length];
        unmet = new int[rules.length];
        ruleCosts = new int[rules.length];
    }

    /** Explores until all of a conjunction's subgoals have their costs. Returns its cost, or {@link #UNREACHED}. */
    public int explore(long[] state, int[] conjunction) {
        return explore(state, conjunction, IntList.of());
    }

    /** The same without some rules, each of which has a precondition. */
    int explore(long[] state, int[] conjunction, IntList excluded) {
        Interrupts.poll();
        if (subgoals.task().isFailure(state)) {
            return UNREACHED;
        }
        start(state);
        for (int i = 0; i < excluded.size(); i++) {
            unmet[excluded.getInt(i)]++;
        }
        wantedLeft = 0;
        for (int subgoal : conjunction) {
            wantedLeft += costs[subgoal] > 0 && !wanted[subgoal] ? 1 : 0;
            wanted[subgoal] = costs[subgoal] > 0;
        }
        for (int i = 0; i < rulesWithoutPrecondition.size(); i++) {
            fire(rulesWithoutPrecondition.getInt(i));
        }
        run(false);
        int total = 0;
        for (int subgoal : conjunction) {
            wanted[subgoal] = false;
            total = total == UNREACHED || costs[subgoal] == UNREACHED ? UNREACHED : combine(total, costs[subgoal]);
        }
        return total;
    }

    /** Goes on until all costs are known. */
    void finish() {
        run(true);
    }

    private void start(long[] state) {
        Arrays.fill(costs, UNREACHED);
        Arrays.fill(lastWaiting, subgoals.factCount, costs.length, Subgoals.NONE);
        System.arraycopy(preconditionCounts, 0, unmet, 0, unmet.length);
        Arrays.fill(ruleCosts, 0);
        waiting.clear();
        earlierWaiting.clear();
        queue.clear();
        level = 0;
        hasAssumed = false;
        for (int fact : distances.from(state).facts()) {
            costs[fact] = 0;
            supporters[fact] = Subgoals.NONE;
            if (subgoals.users.size(fact) > 0) {
                queue.push(fact, 0);
            }
        }
        for (int subgoal : subgoals.numeric) {
            if (costs[subgoal] != 0) {
                values[subgoal] = requireNonNull(subgoals.margins[subgoal]).in(state);
                // An undefined enabler counts as true: its gain may yet be positive.
                if (subgoal >= subgoals.factCount && (Double.isNaN(values[subgoal]) || distances.holds(subgoal))) {
                    costs[subgoal] = 0;
                    supporters[subgoal] = Subgoals.NONE;
                }
            }
        }
        for (int fact : subgoals.negations) {
            offer(fact, 1, Subgoals.NONE, null, 1);
        }
        clock.charge((long) SUBGOAL_WORK * (costs.length + subgoals.numeric.length) + rules.length);
    }

    private void run(boolean all) {
        int[] users = subgoals.users.items();
        while (all || wantedLeft > 0) {
            int subgoal = queue.pop();
            if (subgoal == CostQueue.EMPTY) {
                if (hasAssumed || all) {
                    break;
                }
                assume();
                continue;
            }
            if (queue.cost() != costs[subgoal]) {
                continue;
            }
            level = queue.cost();
            wantedLeft -= wanted[subgoal] ? 1 : 0;
            for (int i = subgoals.users.start(subgoal), end = subgoals.users.end(subgoal); i < end; i++) {
                int rule = users[i];
                ruleCosts[rule] = combine(ruleCosts[rule], level);
                if (--unmet[rule] == 0) {
                    fire(rule);
                }
            }
            edges += subgoals.users.size(subgoal);
            if (subgoal >= subgoals.factCount) {
                for (int i = lastWaiting[subgoal]; i != Subgoals.NONE; i = earlierWaiting.getInt(i)) {
                    offerOnceEnabled(waiting.get(i));
                }
            }
        }
        clock.charge(EDGE_WORK * edges);
        edges = 0;
    }

    /**
     * Offers the enablers that count as reachable. They come last, so that they hide no achiever that is known to work.
     */
    private void assume() {
        hasAssumed = true;
        for (int enabler : subgoals.assumed) {
            offer(enabler, Math.max(level, queue.cost()) + 1L, Subgoals.NONE, null, 1);
        }
    }

    private int combine(int first, int second) {
        return sums ? Math.min(Evaluator.MAX_H, first + second) : Math.max(first, second);
    }

    private void fire(int rule) {
        long once = (long) ruleCosts[rule] + ruleWeights[rule];
        for (int fact : rules[rule].adds()) {
            offer(fact, once, rule, null, 1);
        }
        int[] gained = subgoals.gainedByRule[rule];
        edges += 2 + gained.length;
        for (int i = 0; i < gained.length; i++) {
            if (costs[gained[i]] <= once) {
                continue;
            }
            Gain gain = subgoals.gainsOfRule[rule][i];
            int enabler = gain.enabler();
            edges += GAIN_EDGES;
            if (enabler == Subgoals.NONE) {
                offer(gain, ruleCosts[rule], gain.factor());
            } else if (costs[enabler] == 0 && values[enabler] > 0) {
                offer(gain, ruleCosts[rule], gain.factor() * values[enabler]);
            } else if (Double.isNaN(values[gain.subgoal()]) || Double.isNaN(values[enabler])) {
                offer(gain.subgoal(), once, rule, null, 1);
            } else if (costs[enabler] <= level) {
                offerOnceEnabled(gain);
            } else {
                earlierWaiting.add(lastWaiting[enabler]);
                lastWaiting[enabler] = waiting.size();
                waiting.add(gain);
            }
        }
    }

    /**
     * Offers a gain that is not positive yet. It is estimated as {@code factor * largest constant gain on the enabler}.
     */
    private void offerOnceEnabled(Gain gain) {
        double step = requireNonNull(subgoals.margins[gain.enabler()]).step;
        offer(gain, combine(ruleCosts[gain.rule()], costs[gain.enabler()]), gain.factor() * step);
    }

    private void offer(Gain gain, int preconditionCost, double amount) {
        int subgoal = gain.subgoal();
        int times = requireNonNull(subgoals.margins[subgoal]).repetitions(values[subgoal], amount);
        offer(subgoal, preconditionCost + (long) times * ruleWeights[gain.rule()], gain.rule(), gain, times);
    }

    private void offer(int subgoal, long cost, int rule, @Nullable Gain gain, int times) {
        int capped = (int) Math.min(cost, Evaluator.MAX_H);
        if (capped < costs[subgoal]) {
            costs[subgoal] = capped;
            supporters[subgoal] = rule;
            supportingGains[subgoal] = gain;
            repetitions[subgoal] = times;
            queue.push(subgoal, capped);
        }
    }

    public int cost(int subgoal) {
        return costs[subgoal];
    }

    /** The cheapest rule for a subgoal that has been reached, or {@link Subgoals#NONE} if it takes none. */
    public int supporter(int subgoal) {
        return supporters[subgoal];
    }

    /** The enabler that a subgoal's supporter needs besides its preconditions, or {@link Subgoals#NONE}. */
    public int enabler(int subgoal) {
        Gain gain = supportingGains[subgoal];
        return gain == null ? Subgoals.NONE : gain.enabler();
    }

    /** How often a subgoal's supporter is applied. */
    public int repetitions(int subgoal) {
        Gain gain = supportingGains[subgoal];
        return gain != null && gain.once() ? 1 : repetitions[subgoal];
    }

    /** The cost of a rule's preconditions, or {@link #UNREACHED}. */
    public int preconditionCost(int rule) {
        return unmet[rule] == 0 ? ruleCosts[rule] : UNREACHED;
    }

    int weight(int rule) {
        return ruleWeights[rule];
    }
}

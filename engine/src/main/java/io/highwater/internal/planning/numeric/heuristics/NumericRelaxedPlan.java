package io.highwater.internal.planning.numeric.heuristics;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.space.Expression;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * FF for numeric tasks: a relaxed plan with repetitions, after Scala, Saetti, Serina and Gerevini. One thread uses an
 * instance.
 *
 * <ol>
 *   <li>The best supporters are collected backwards from the goal. Each is repeated as often as its most demanding
 *       subgoal needs. If one of them is {@linkplain EarliestTimes late}, that is done again without the late rules.
 *   <li>The plan is <em>balanced</em>: wherever {@code stock + produced < consumed}, the cheapest producer is added,
 *       with its own supporters.
 *   <li>If the way to a producer takes more than is in stock, h is multiplied by a penalty. That is known to pay in one
 *       benchmark domain only, drone.
 * </ol>
 */
public final class NumericRelaxedPlan {
    /** Bounds the passes of balancing, since a producer may consume what another produces, in a cycle. */
    private static final int MOST_PASSES = 6;

    /**
     * The penalty for running out. It is finite because the relaxed way to a producer may not be the shortest, so such
     * a state need not be a dead end.
     */
    private static final int RUN_OUT_FACTOR = 3;

    /** What {@link #nextGoalH} counts for each further goal. */
    private static final int OTHER_GOAL = 1 << 16;

    /** Work for each rule and gain that is looked at, in nominal nanoseconds. */
    private static final int WORK = 20;

    private final boolean penalizesRunningOut = Technique.RUN_OUT_PENALTY.isOn();
    private final Subgoals subgoals;
    private final Consumption consumption;
    private final SubgoalCosts costs;

    /** Null in a task without deadlines. */
    private final @Nullable EarliestTimes times;

    private final int[] weights;
    private final WorkClock clock;

    /** The subgoals that the plan achieves. */
    private final IntArrayList achieved = new IntArrayList();

    private final boolean[] isAchieved;

    private final IntArrayList rules = new IntArrayList();
    private final int[] ruleCounts;
    private final IntArrayList operators = new IntArrayList();
    private final int[] operatorCounts;

    /** For each fluent, what the whole plan adds to it. */
    private final double[] net;

    /**
     * The subgoals that the plan consumes. {@link #leastUse} has the least that one step takes of each, and 0 for
     * others.
     */
    private final int[] consumed;

    private int consumedCount;

    private final double[] leastUse;
    private long[] state = {};
    private int additiveH;

    /** Whether the way to a producer takes more than there is of what it produces. */
    private boolean runsOut;

    private final BitSet onWay = new BitSet();
    private final IntArrayList way = new IntArrayList();
    private long work;

    /** {@code weights} has the cost of each operator. */
    public NumericRelaxedPlan(
            Subgoals subgoals, Consumption consumption, Deadlines deadlines, int[] weights, WorkClock clock) {
        times = deadlines.isEmpty() ? null : new EarliestTimes(subgoals, deadlines, clock);
        this.subgoals = subgoals;
        this.consumption = consumption;
        this.weights = weights;
        this.clock = clock;
        costs = new SubgoalCosts(subgoals, weights, true, clock);
        isAchieved = new boolean[subgoals.count()];
        leastUse = new double[subgoals.count()];
        consumed = new int[leastUse.length];
        ruleCounts = new int[subgoals.rules.length];
        operatorCounts = new int[weights.length];
        net = new double[subgoals.task().task().fluentCount()];
    }

    /** Finds the plan for a state, and returns its cost or {@link Evaluator#DEAD_END}. */
    public int evaluate(long[] evaluated) {
        state = evaluated;
        if (times != null) {
            times.reset(state);
        }
        do {
            clear();
            additiveH = costs.explore(state, subgoals.goal, times == null ? IntList.of() : times.late);
            if (additiveH == SubgoalCosts.UNREACHED) {
                return Evaluator.DEAD_END;
            }
            for (int goal : subgoals.goal) {
                need(goal);
            }
            achieveFrom(0);
        } while (times != null && times.refutes(rules));
        double h = balance();
        int[] chosen = operators.elements();
        for (int i = 0; i < operators.size(); i++) {
            h += (double) operatorCounts[chosen[i]] * weights[chosen[i]];
        }
        clock.charge(WORK * (work + achieved.size()));
        return (int) Math.min(Evaluator.MAX_H, runsOut ? RUN_OUT_FACTOR * h : h);
    }

    private void clear() {
        int[] items = achieved.elements();
        for (int i = achieved.size() - 1; i >= 0; i--) {
            isAchieved[items[i]] = false;
        }
        items = rules.elements();
        for (int i = rules.size() - 1; i >= 0; i--) {
            ruleCounts[items[i]] = 0;
        }
        items = operators.elements();
        for (int i = operators.size() - 1; i >= 0; i--) {
            operatorCounts[items[i]] = 0;
        }
        for (; consumedCount > 0; consumedCount--) {
            leastUse[consumed[consumedCount - 1]] = 0;
        }
        achieved.clear();
        rules.clear();
        operators.clear();
        Arrays.fill(net, 0);
        work = 0;
        runsOut = false;
    }

    /** Has the plan achieve a subgoal, unless it holds, or is seen to. */
    private void need(int subgoal) {
        if (!isAchieved[subgoal] && costs.supporter(subgoal) != Subgoals.NONE) {
            isAchieved[subgoal] = true;
            achieved.add(subgoal);
        }
    }

    /** Adds the supporters of the subgoals that are needed, from an index on, and of those that these need. */
    private void achieveFrom(int first) {
        for (int i = first; i < achieved.size(); i++) {
            int subgoal = achieved.elements()[i];
            repeat(costs.supporter(subgoal), costs.repetitions(subgoal));
            if (costs.enabler(subgoal) != Subgoals.NONE) {
                need(costs.enabler(subgoal));
            }
        }
    }

    /** Raises a rule's repetitions in the plan to at least {@code times}. */
    private void repeat(int rule, int times) {
        int before = ruleCounts[rule];
        if (times <= before) {
            return;
        }
        work++;
        ruleCounts[rule] = times;
        if (before == 0) {
            admit(rule);
        }
        int operator = subgoals.rules[rule].operator();
        if (operator != EffectGroup.AXIOM) {
            if (operatorCounts[operator] == 0) {
                operators.add(operator);
            }
            operatorCounts[operator] = Math.max(operatorCounts[operator], times);
        }
        for (Consumption.Flow flow : consumption.flows[rule]) {
            Expression varying = flow.varying();
            double change = varying == null ? flow.constant() : varying.approximate(state);
            if (!Double.isNaN(change) && (before == 0 || !flow.once())) {
                net[flow.fluent()] += change * (flow.once() ? 1 : times - before);
            }
        }
    }

    private void admit(int rule) {
        rules.add(rule);
        for (int subgoal : subgoals.rules[rule].preconditions()) {
            need(subgoal);
        }
        for (Consumption.Use use : consumption.uses[rule]) {
            if (leastUse[use.subgoal()] == 0) {
                consumed[consumedCount++] = use.subgoal();
                leastUse[use.subgoal()] = use.amount();
            } else if (use.amount() < leastUse[use.subgoal()]) {
                leastUse[use.subgoal()] = use.amount();
            }
        }
    }

    /** Adds producers. Returns the largest deficit that is left, in steps of its smallest consumer. */
    private double balance() {
        boolean added = true;
        boolean lacks = false;
        for (int pass = 0; pass < MOST_PASSES && added; pass++) {
            added = false;
            lacks = false;
            for (int i = 0; i < consumedCount; i++) {
                double slack = slack(consumed[i]);
                lacks |= slack < 0;
                added |= slack < 0 && produce(consumed[i], slack);
            }
        }
        double missing = 0;
        for (int i = 0; i < consumedCount && lacks; i++) {
            int subgoal = consumed[i];
            double slack = slack(subgoal);
            missing = slack < 0 ? Math.max(missing, Math.ceil(-slack / leastUse[subgoal])) : missing;
        }
        return missing;
    }

    /**
     * A consumed subgoal's margin before the plan's last use of it, in the best order: {@code margin + net change +
     * leastUse}. A negative value is a deficit.
     */
    private double slack(int subgoal) {
        Margin margin = requireNonNull(subgoals.margins[subgoal]);
        double value = costs.value(subgoal);
        double slack = (Double.isNaN(value) ? 0 : value) + leastUse[subgoal];
        for (int i = 0; i < margin.fluents.length; i++) {
            slack += margin.weights[i] * net[margin.fluents[i]];
        }
        work++;
        if (Math.abs(slack) < Subgoals.EPSILON) {
            return margin.strict ? -Subgoals.EPSILON / 2 * Math.min(1, leastUse[subgoal]) : 0;
        }
        return slack;
    }

    /** Adds the cheapest producer of a subgoal's margin, as often as it takes. Returns false if there is none. */
    private boolean produce(int subgoal, double slack) {
        costs.finish();
        Margin margin = requireNonNull(subgoals.margins[subgoal]);
        Gain best = null;
        int bestTimes = 0;
        double least = Double.POSITIVE_INFINITY;
        for (Gain gain : subgoals.gainsOnSubgoal[subgoal]) {
            int preconditions = costs.preconditionCost(gain.rule());
            int entry = ruleCounts[gain.rule()] > 0 ? 0 : preconditions;
            boolean mayWin =
                    preconditions != SubgoalCosts.UNREACHED && (double) entry + costs.weight(gain.rule()) < least;
            double amount = mayWin ? amount(gain, margin) : 0;
            if (amount > 0) {
                int times = margin.repetitions(slack, amount);
                double cost = entry + (double) times * costs.weight(gain.rule());
                cost += cost < least ? costOfInputs(gain.rule(), times) : 0;
                if (cost < least) {
                    least = cost;
                    best = gain;
                    bestTimes = times;
                }
            }
        }
        work += subgoals.gainsOnSubgoal[subgoal].length;
        if (best == null) {
            return false;
        }
        runsOut |= penalizesRunningOut && ruleCounts[best.rule()] == 0 && runsOutBefore(best.rule(), subgoal, margin);
        double before = net[margin.fluents[0]];
        int known = achieved.size();
        repeat(best.rule(), Math.min(Subgoals.MOST_REPETITIONS, ruleCounts[best.rule()] + bestTimes));
        if (best.once()) {
            net[margin.fluents[0]] = before + bestTimes * amount(best, margin) / margin.weights[0];
        }
        achieveFrom(known);
        return true;
    }

    /** Whether the supporters of a rule's preconditions consume more of a subgoal than the state has. */
    private boolean runsOutBefore(int producer, int subgoal, Margin margin) {
        if (costs.cost(subgoal) > 0 || costs.preconditionCost(producer) == 0) {
            return false;
        }
        double left = costs.value(subgoal) + leastUse[subgoal];
        onWay.clear();
        way.addElements(0, subgoals.rules[producer].preconditions());
        while (!way.isEmpty()) {
            int needed = way.elements()[way.size() - 1];
            way.size(way.size() - 1);
            int rule = costs.supporter(needed);
            if (rule != Subgoals.NONE && !onWay.get(rule)) {
                onWay.set(rule);
                left += costs.repetitions(needed) * Consumption.constantGain(margin, consumption.flows[rule]);
                way.addElements(way.size(), subgoals.rules[rule].preconditions());
                work++;
            }
        }
        return left < -Subgoals.EPSILON;
    }

    /**
     * What one application of a producer adds to the margin. An assignment, such as a refill, is taken to start from
     * empty.
     */
    private double amount(Gain gain, Margin margin) {
        if (gain.enabler() == Subgoals.NONE) {
            return gain.once() ? 0 : gain.factor();
        }
        double now = gain.factor() * costs.value(gain.enabler());
        if (!gain.once()) {
            return now;
        }
        return margin.fluents.length == 1 ? now + costs.value(gain.subgoal()) + leastUse[gain.subgoal()] : 0;
    }

    private double costOfInputs(int rule, int times) {
        double cost = 0;
        for (Consumption.Use use : consumption.uses[rule]) {
            double stock = slack(use.subgoal()) - leastUse[use.subgoal()] + use.amount();
            cost += Math.max(0, times * use.amount() - Math.max(0, stock)) * consumption.prices[use.subgoal()];
        }
        return cost;
    }

    /**
     * An estimate of the last state that goes for one goal at a time: the h_add of the cheapest unmet goal, and a large number for each
     * other. Between two goals that lie opposite ways, the sum of their costs has no slope.
     */
    public int nextGoalH() {
        long others = -1;
        int cheapest = OTHER_GOAL;
        for (int goal : subgoals.goal) {
            if (costs.cost(goal) > 0) {
                others++;
                cheapest = Math.min(cheapest, costs.cost(goal));
            }
        }
        return others < 0 ? 0 : (int) Math.min(Evaluator.MAX_H, others * OTHER_GOAL + cheapest);
    }

    /** The h_add of the last state. */
    public int additiveH() {
        return additiveH;
    }

    /** The last plan's operators, each once. The list is live. */
    public IntArrayList operators() {
        return operators;
    }

    /** The last plan's rules, each once. The list is live. */
    public IntArrayList rules() {
        return rules;
    }

    /** The subgoals that the last plan achieves. The list is live. */
    public IntArrayList achieved() {
        return achieved;
    }

    /** The rule by which the last plan achieves one of those. */
    public int supporter(int subgoal) {
        return costs.supporter(subgoal);
    }

    /** Whether a rule is known to be of no use from the last state. */
    public boolean isLate(int rule) {
        return times != null && times.isLate(rule);
    }

    /** How often the last plan applies an operator. */
    public int count(int operator) {
        return operatorCounts[operator];
    }

    /**
     * Replaces the list's content with the preferred operators: the plan's, and any applicable one with a gain on a
     * comparison that the plan achieves.
     */
    public void preferredOperators(IntArrayList preferred) {
        preferred.clear();
        preferred.addElements(0, operators.elements(), 0, operators.size());
        for (int i = 0; i < achieved.size(); i++) {
            for (Gain gain : subgoals.gainsOnSubgoal[achieved.getInt(i)]) {
                if (costs.preconditionCost(gain.rule()) == 0
                        && (gain.enabler() == Subgoals.NONE || costs.cost(gain.enabler()) == 0)) {
                    preferred.add(subgoals.rules[gain.rule()].operator());
                }
            }
        }
        preferred.size(IntLists.sortDistinct(preferred.elements(), 0, preferred.size()));
    }
}

package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.numeric.heuristics.SubgoalCosts;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Notices rules that get dearer with each use, as where every load must be fetched from further away. A rule's <em>price</em> is the
 * metric's cost of one application, with all that a walk then does until it can serve the same subgoal again. The relaxation pays for
 * preconditions only once, so it would repeat such a rule for ever, at a quadratic cost. One thread uses an instance.
 */
final class RisingPrices {
    /** The rises in a row after which they are no chance. */
    private static final int LEAST_RISES = 3;

    private final boolean enabled = Technique.RISING_PRICES.isOn();
    private final double[] stepCosts;
    private final SubgoalCosts costs;

    // By rule: its lowest price ever, its last on this walk or 0, and its rises in a row, which stay once they are
    // enough.
    private final double[] lowest;
    private final double[] latest;
    private final int[] rises;

    /** The rules that have a price on this walk. */
    private final IntArrayList used = new IntArrayList();

    private boolean hasRisen;

    /** {@code stepCosts} has each operator's. It makes a rule as many times dearer in {@code costs} as its price has become. */
    RisingPrices(int rules, double[] stepCosts, SubgoalCosts costs) {
        this.stepCosts = stepCosts;
        this.costs = costs;
        lowest = new double[rules];
        latest = new double[rules];
        rises = new int[rules];
    }

    /** Forgets the prices of the last walk, since the next starts elsewhere. */
    void beginWalk() {
        hasRisen = false;
        while (!used.isEmpty()) {
            latest[used.topInt()] = 0;
            costs.scaleWeight(used.popInt(), 1);
        }
    }

    /** Takes the steps from an index on as the price of some applications of a rule. */
    void note(int rule, int applications, IntArrayList steps, int first) {
        double price = 0;
        for (int i = first; i < steps.size(); i++) {
            price += stepCosts[steps.getInt(i)] / applications;
        }
        if (price == 0 || !enabled) {
            return;
        }
        if (latest[rule] == 0) {
            used.add(rule);
        } else if (rises[rule] < LEAST_RISES) {
            rises[rule] = price > latest[rule] ? rises[rule] + 1 : 0;
        }
        latest[rule] = price;
        lowest[rule] = lowest[rule] == 0 ? price : Math.min(lowest[rule], price);
        if (rises[rule] == LEAST_RISES) {
            hasRisen = true;
            costs.scaleWeight(rule, price / lowest[rule]);
        }
    }

    /** Whether this walk has used a rule whose price rises. */
    boolean hasRisen() {
        return hasRisen;
    }
}

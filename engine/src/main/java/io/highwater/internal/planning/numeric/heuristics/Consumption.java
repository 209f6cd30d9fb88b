package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.planning.numeric.space.Expression;
import io.highwater.internal.planning.numeric.space.Fluents;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tables of resource use, which the relaxation ignores and {@link NumericRelaxedPlan} makes up for. A rule
 * <em>consumes</em> a linear precondition if it lowers its margin by a constant: {@code fuel -= 5} consumes {@code fuel
 * >= 5}. All workers share the tables.
 */
public final class Consumption {
    /**
     * The price, in steps, of what one application consumes, unless a producer is cheaper. High, to spare what is
     * scarce.
     */
    private static final double SCARCE_PRICE = 20;

    /** Bounds the iteration that finds the prices, which need not end where production is cyclic. */
    private static final int PRICE_ROUNDS = 12;

    /** A precondition, and what one application takes off its margin. */
    record Use(int subgoal, double amount) {}

    /**
     * What one application adds to a fluent: {@code varying}, or if that is null {@code constant}. {@code once} marks
     * an assignment.
     */
    record Flow(int fluent, double constant, @Nullable Expression varying, boolean once) {}

    final Use[][] uses;
    final Flow[][] flows;

    /**
     * For each consumed subgoal, the steps that it takes to add 1 to its margin: {@code min((1 + sum(amount used * its
     * price)) / gain)} over its producers.
     */
    final double[] prices;

    public Consumption(Subgoals subgoals) {
        uses = new Use[subgoals.rules.length][];
        flows = new Flow[uses.length][];
        prices = new double[subgoals.count()];
        BitSet consumed = new BitSet();
        for (int rule = 0; rule < uses.length; rule++) {
            flows[rule] = flows(subgoals.rules[rule], subgoals.task().fluents());
            List<Use> found = new ArrayList<>();
            for (int subgoal : subgoals.rules[rule].preconditions()) {
                Margin margin = subgoals.margins[subgoal];
                double amount = margin == null ? 0 : -constantGain(margin, flows[rule]);
                if (amount > 0) {
                    found.add(new Use(subgoal, amount));
                    consumed.set(subgoal);
                    prices[subgoal] = Math.max(prices[subgoal], SCARCE_PRICE / amount);
                }
            }
            uses[rule] = found.toArray(new Use[0]);
        }
        for (int round = 0; round < PRICE_ROUNDS && lowerPrices(subgoals, consumed); round++) {
            Interrupts.poll();
        }
    }

    private static Flow[] flows(EffectGroup rule, Fluents fluents) {
        Flow[] flows = new Flow[rule.updates().size()];
        for (int i = 0; i < flows.length; i++) {
            Update update = rule.updates().get(i);
            flows[i] = update.change() instanceof Formula.Constant constant
                    ? new Flow(update.fluent(), constant.value().doubleValue(), null, false)
                    : new Flow(update.fluent(), 0, fluents.compile(update.change()), update.assigns());
        }
        return flows;
    }

    /** What the constant flows add to a margin. */
    static double constantGain(Margin margin, Flow[] flows) {
        double gain = 0;
        for (Flow flow : flows) {
            int index = Arrays.binarySearch(margin.fluents, flow.fluent());
            gain += index < 0 ? 0 : margin.weights[index] * flow.constant();
        }
        return gain;
    }

    private boolean lowerPrices(Subgoals subgoals, BitSet consumed) {
        boolean lowered = false;
        for (int subgoal = consumed.nextSetBit(0); subgoal >= 0; subgoal = consumed.nextSetBit(subgoal + 1)) {
            for (Gain gain : subgoals.gainsOnSubgoal[subgoal]) {
                double steps = 1;
                for (Use use : uses[gain.rule()]) {
                    steps += use.amount() * prices[use.subgoal()];
                }
                if (gain.enabler() == Subgoals.NONE && steps / gain.factor() < prices[subgoal]) {
                    prices[subgoal] = steps / gain.factor();
                    lowered = true;
                }
            }
        }
        return lowered;
    }

    /** What one application of a rule takes off the margin of one of its preconditions, or 0. */
    public double of(int rule, int subgoal) {
        for (Use use : uses[rule]) {
            if (use.subgoal() == subgoal) {
                return use.amount();
            }
        }
        return 0;
    }
}

package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.sas.task.Operators;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;

/**
 * The costs that guide the searches for cheaper plans. An operator's <em>weight</em> is 1 + scale x cost, with a scale
 * that turns the cost of a plan's typical step into {@value #TYPICAL}. The 1 keeps h from being blind to free
 * operators, and the scale lets any costs fit the vector kernel's lanes. If all operators cost the same, each weighs 1.
 *
 * @param scale the weight of one unit of cost
 */
record Weights(double scale, boolean uniform) implements IntUnaryOperator {
    private static final int TYPICAL = 16;
    private static final int HEAVIEST = 64 * TYPICAL;

    /** For a task's operators, and a plan that costs something. */
    static Weights of(Operators operators, IntList plan) {
        boolean uniform = true;
        for (int operator = 1; uniform && operator < operators.count(); operator++) {
            uniform = operators.cost(operator) == operators.cost(0);
        }
        int paid = 0;
        for (int i = 0; i < plan.size(); i++) {
            paid += operators.cost(plan.getInt(i)) > 0 ? 1 : 0;
        }
        return new Weights((uniform ? 1.0 : TYPICAL) * paid / operators.cost(plan), uniform);
    }

    /** Weights by which every operator counts one step. */
    Weights flat() {
        return new Weights(scale / typical(), true);
    }

    /** The weight of a typical step. */
    int typical() {
        return uniform ? 1 : TYPICAL;
    }

    /** The weight of an operator with this cost. */
    @Override
    public int applyAsInt(int cost) {
        return uniform ? 1 : 1 + (int) Math.min(HEAVIEST, Math.round(scale * cost));
    }
}

package io.highwater.internal.planning.classical.heuristics.relaxation;

import io.highwater.internal.planning.sas.task.Operators;
import java.util.function.IntUnaryOperator;

/** What an operator of a given cost counts for in a heuristic. */
public enum CostType implements IntUnaryOperator {
    UNIT,
    REAL;

    /** Costs are made coarser if even the least is this large, as scaled decimals often are, and it then has about 100. */
    private static final int NEEDLESSLY_FINE = 10_000;

    /** Real costs, all divided by one number if their sums would soon reach {@link RelaxedTask#SATURATED}. */
    public static IntUnaryOperator realWithinRange(Operators operators) {
        int least = 0;
        for (int o = 0; o < operators.count(); o++) {
            int cost = operators.cost(o);
            least = cost > 0 && (least == 0 || cost < least) ? cost : least;
        }
        int divisor = least / 100;
        return least < NEEDLESSLY_FINE ? REAL : cost -> cost / divisor;
    }

    public static CostType of(boolean realCosts) {
        return realCosts ? REAL : UNIT;
    }

    @Override
    public int applyAsInt(int cost) {
        return this == REAL ? cost : 1;
    }
}

package io.highwater.internal.heuristics.relaxation;

import java.util.function.IntUnaryOperator;

/** What an operator of a given cost counts for in a heuristic. */
public enum CostType implements IntUnaryOperator {
    UNIT,
    REAL;

    public static CostType of(boolean realCosts) {
        return realCosts ? REAL : UNIT;
    }

    @Override
    public int applyAsInt(int cost) {
        return this == REAL ? cost : 1;
    }
}

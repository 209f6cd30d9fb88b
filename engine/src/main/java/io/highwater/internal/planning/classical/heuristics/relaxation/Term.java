package io.highwater.internal.planning.classical.heuristics.relaxation;

import java.util.Arrays;

/** One way to reach a node of a {@link Circuit}: a cost plus the sum, or for h_max the maximum, of its operands. */
public final class Term implements Comparable<Term> {
    private final int cost;
    private final int[] operands;
    private final int hash;

    /** The operands ascend. */
    public Term(int cost, int... operands) {
        this.cost = cost;
        this.operands = operands;
        hash = hash(cost, operands);
    }

    public int cost() {
        return cost;
    }

    /** The array is live: do not change it. */
    public int[] operands() {
        return operands;
    }

    public int arity() {
        return operands.length;
    }

    /** By cost, then arity, then operands. */
    @Override
    public int compareTo(Term other) {
        if (cost != other.cost) {
            return Integer.compare(cost, other.cost);
        }
        if (operands.length != other.operands.length) {
            return operands.length - other.operands.length;
        }
        for (int i = 0; i < operands.length; i++) {
            if (operands[i] != other.operands[i]) {
                return operands[i] - other.operands[i];
            }
        }
        return 0;
    }

    @Override
    public boolean equals(Object other) {
        return other == this
                || (other instanceof Term term && cost == term.cost && Arrays.equals(operands, term.operands));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    public static int hash(int cost, int[] operands) {
        int hash = cost;
        for (int operand : operands) {
            hash = (hash + operand) * 0x9E3779B1;
        }
        return hash;
    }
}

package io.highwater.internal.planning.grounding.invariants;

/** An allowance of work. Unlike a time limit, it runs out at the same point in every run. */
final class Allowance {
    private long left;

    Allowance(long units) {
        left = units;
    }

    /** Spends some units, and returns whether they were covered. */
    boolean spend(int units) {
        left -= units;
        return !isSpent();
    }

    boolean isSpent() {
        return left < 0;
    }
}

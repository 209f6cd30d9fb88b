package io.highwater.internal.improvement;

/**
 * Shares one worker's time among its methods. Each has a clock that runs while it works, the slower the greater its
 * claim, and the method whose clock is furthest behind is next. A gain <em>heats</em> a method, which multiplies its
 * claim, and work without gain cools it.
 */
final class Schedule {
    private static final double HOTTEST = 12;

    /** A gain of this share of the cost adds one to the heat, as does any smaller one. */
    private static final double UNIT_GAIN = 0.01;

    /** Heat falls to a third or so in this share of the time so far, since gains come ever more seldom. */
    private static final double COOLING_SHARE = 0.05;

    private static final double LEAST_COOLING_SECONDS = 0.1;

    private final double[] clocks;
    private final double[] heat;
    private double elapsed;

    Schedule(int methods) {
        clocks = new double[methods];
        heat = new double[methods];
    }

    int next() {
        int next = 0;
        for (int method = 1; method < clocks.length; method++) {
            next = clocks[method] < clocks[next] ? method : next;
        }
        return next;
    }

    /** Notes a method's turn: its {@link Method#share}, the turn's length, and the share of the cost that it saved. */
    void record(int method, double share, double seconds, double gain) {
        elapsed += seconds;
        heat[method] *= Math.exp(-seconds / Math.max(LEAST_COOLING_SECONDS, COOLING_SHARE * elapsed));
        if (gain > 0) {
            heat[method] = Math.min(HOTTEST, heat[method] + Math.max(1, gain / UNIT_GAIN));
        }
        clocks[method] += seconds / (share * (1 + heat[method]));
    }
}

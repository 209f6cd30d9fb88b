package io.highwater.internal.improvement;

/**
 * Shares one worker's time among its methods. Each method has a virtual clock, and the one with the lowest goes next. A
 * turn advances it by {@code seconds / (share * (1 + heat))}. A method's <em>heat</em> rises when it finds a cheaper
 * plan, and decays while it works.
 */
final class Schedule {
    private static final double HOTTEST = 12;

    /** A gain, as a share of the cost, adds max(1, gain / UNIT_GAIN) to the heat. */
    private static final double UNIT_GAIN = 0.01;

    /** Heat decays by a factor of e in this share of the time so far. The decay slows down because gains get rarer. */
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

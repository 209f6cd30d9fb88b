package io.highwater.perf.simulation;

/**
 * How long work lasts in a simulation.
 *
 * @param vectorNanos evaluating one vector of states, however full it is
 * @param lanes the states in a vector
 * @param successorNanos generating one successor
 */
public record Durations(long vectorNanos, int lanes, long successorNanos) {
    /** The states a second of a worker that only evaluates, in full vectors. */
    double ceiling() {
        return lanes * 1e9 / (double) vectorNanos;
    }
}

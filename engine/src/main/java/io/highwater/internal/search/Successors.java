package io.highwater.internal.search;

import io.highwater.internal.util.LongRuns;
import java.util.Arrays;

/** A reusable buffer in which a {@link Transitions} builds the successors of one state. */
public final class Successors {
    private final int words;
    private long[] states;
    private long[] hashes = new long[16];
    private int[] operators = new int[16];
    private double[] costs = {};
    private int size;

    public Successors(int words) {
        this.words = words;
        states = new long[words * hashes.length];
    }

    /** Starts a successor as a copy of {@code state}, and returns its offset in {@link #states()}. */
    public int begin(long[] state) {
        if (size == hashes.length) {
            hashes = Arrays.copyOf(hashes, 2 * size);
            operators = Arrays.copyOf(operators, 2 * size);
            states = Arrays.copyOf(states, Math.multiplyExact(2 * size, words));
        }
        int offset = size * words;
        LongRuns.copy(state, 0, states, offset, words);
        return offset;
    }

    /** Completes the successor that was begun last. */
    public void end(int operator, long hash) {
        operators[size] = operator;
        hashes[size++] = hash;
    }

    /** The successors, one after another. {@link #begin} may replace the array. */
    public long[] states() {
        return states;
    }

    public long[] hashes() {
        return hashes;
    }

    public int[] operators() {
        return operators;
    }

    /** The costs of the moves, for {@link Transitions#generateWithCosts} to fill. {@link #begin} may outdate the array. */
    public double[] costs() {
        if (costs.length < hashes.length) {
            costs = Arrays.copyOf(costs, hashes.length);
        }
        return costs;
    }

    /** Removes those from a place on that equal a state. The last ones take their places, with their costs. */
    public void remove(long[] state, int from) {
        for (int i = size - 1; i >= from; i--) {
            if (LongRuns.areEqual(states, i * words, state, 0, words)) {
                size--;
                LongRuns.copy(states, size * words, states, i * words, words);
                hashes[i] = hashes[size];
                operators[i] = operators[size];
                costs[i] = costs[size];
            }
        }
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }
}

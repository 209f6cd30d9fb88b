package io.highwater.internal.search;

import io.highwater.internal.concurrent.StateArena;
import java.util.Arrays;

/** A heuristic in batch form. Its value depends on the state alone. One thread uses an instance. */
public interface Evaluator {
    /** The h of a state from which no goal can be reached. */
    int DEAD_END = StateArena.MAX_H;

    /** The largest finite h. */
    int MAX_H = 1_000_000_000;

    /** The most states in one call: a multiple of the lanes of any vector. */
    int MAX_BATCH = 128;

    /** Writes the h of the first {@code count} states, which lie one after another, to {@code h}. */
    void evaluate(long[] states, int count, int[] h);

    /** The heuristic that is 0 everywhere. */
    static Evaluator blind() {
        return (states, count, h) -> Arrays.fill(h, 0, count, 0);
    }

    /** Returns a value that is meant to be finite, or throws if it is out of range. */
    static int checkFinite(int h) {
        if (h < 0 || h > MAX_H) {
            throw new IllegalStateException("the heuristic gave " + h + ", outside 0 to " + MAX_H);
        }
        return h;
    }

    /** How many states cost about as much as one. This may change between calls. */
    default int lanes() {
        return 1;
    }

    /** The fewest states that are worth handing to another worker. */
    default int grain() {
        return lanes();
    }

    /** Whether a vector kernel evaluated the state with this index in the last call. */
    default boolean wasByVector(int index) {
        return false;
    }
}

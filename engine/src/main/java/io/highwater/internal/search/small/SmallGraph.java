package io.highwater.internal.search.small;

import java.util.Arrays;

/** The states that a {@link SmallSearch} has met, numbered from 0 in that order. A subclass keeps the states themselves. */
public abstract class SmallGraph {
    private static final int FIRST_SLOTS = 128;
    private static final int FIRST_MOVES = 8;

    /** The entries of an array that stays in the CPU's cache. */
    private static final int CACHED = 1 << 16;

    /** An open-addressing table of {@code [the hash's high bits | number + 1]}. The number has as many bits as a slot's index. */
    private int[] slots = new int[FIRST_SLOTS];

    private int[] hashes = new int[FIRST_SLOTS / 2];
    private int size;

    /** Nobody reads it. It keeps the compiler from dropping the loads. */
    int prefetched;

    // The moves of the last expansion.
    int moves;
    int[] targets = new int[FIRST_MOVES];
    int[] operators = new int[FIRST_MOVES];
    double[] costs = new double[FIRST_MOVES];

    public final int size() {
        return size;
    }

    /** The next size of an array: small ones grow fast to save time, and large ones slowly to save memory. */
    static int grown(int size) {
        return Math.multiplyExact(size < CACHED ? 4 : 2, size);
    }

    protected abstract boolean isGoal(int state);

    /** Calls {@link #number} and {@link #addMove} for each successor. */
    protected abstract void expand(int state);

    protected abstract double evaluate(int state);

    /** Copies out the words that a state has in the parallel searches. */
    public abstract void read(int state, long[] words);

    /** Whether the state that is being numbered equals this one. */
    protected abstract boolean isCandidate(int state);

    /** Keeps the state that is being numbered, as the next. */
    protected abstract void keepCandidate(int state);

    /** Numbers a state, whose hash is well mixed. The subclass numbers the initial state first. */
    protected final int number(int hash) {
        int[] table = slots;
        int mask = table.length - 1;
        int slot = hash & mask;
        for (int entry = table[slot]; entry != 0; entry = table[slot]) {
            if (((entry ^ hash) & ~mask) == 0 && isCandidate((entry & mask) - 1)) {
                return (entry & mask) - 1;
            }
            slot = (slot + 1) & mask;
        }
        keepCandidate(size);
        hashes[size++] = hash;
        table[slot] = (hash & ~mask) | size;
        if (size == hashes.length) {
            grow();
        }
        return size - 1;
    }

    /** Whether the table has outgrown the cache. */
    protected final boolean isLarge() {
        return size > CACHED;
    }

    /** Loads a hash's slot, so that several cache misses overlap. */
    protected final void prefetch(int hash) {
        prefetched += slots[hash & (slots.length - 1)];
    }

    private void grow() {
        hashes = Arrays.copyOf(hashes, grown(size));
        int[] larger = new int[Math.multiplyExact(size < CACHED ? 4 : 2, hashes.length)];
        int mask = larger.length - 1;
        for (int state = 0; state < size; state++) {
            int slot = hashes[state] & mask;
            while (larger[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            larger[slot] = (hashes[state] & ~mask) | (state + 1);
        }
        slots = larger;
    }

    protected final void addMove(int target, int operator, double cost) {
        if (moves == targets.length) {
            targets = Arrays.copyOf(targets, 2 * moves);
            operators = Arrays.copyOf(operators, 2 * moves);
            costs = Arrays.copyOf(costs, 2 * moves);
        }
        targets[moves] = target;
        operators[moves] = operator;
        costs[moves++] = cost;
    }
}

package io.highwater.internal.search.small;

import java.util.Arrays;

/** The states that a {@link SmallSearch} has met, numbered from 0 in that order. A subclass keeps the states themselves. */
public abstract class SmallGraph {
    private static final int FIRST_SLOTS = 128;
    private static final int FIRST_MOVES = 8;

    /** The table grows by this factor once it is half full. */
    private static final int GROWTH = 4;

    /** An open-addressing table of {@code [hash | number + 1]}. */
    private long[] slots = new long[FIRST_SLOTS];

    private int size;

    // The moves of the last expansion.
    int moves;
    int[] targets = new int[FIRST_MOVES];
    int[] operators = new int[FIRST_MOVES];
    double[] costs = new double[FIRST_MOVES];

    public final int size() {
        return size;
    }

    protected abstract boolean isGoal(int state);

    /** Calls {@link #number} and {@link #addMove} for each successor. */
    protected abstract void expand(int state);

    /** Writes the h of the states from one number up to another to {@code h}, at their numbers. */
    protected abstract void evaluate(int from, int to, double[] h);

    /** Copies out the words that a state has in the parallel searches. */
    public abstract void read(int state, long[] words);

    /** Whether the state that is being numbered equals this one. */
    protected abstract boolean isCandidate(int state);

    /** Keeps the state that is being numbered, as the next. */
    protected abstract void keepCandidate(int state);

    /** Numbers a state, whose hash is well mixed. The subclass numbers the initial state first. */
    protected final int number(int hash) {
        long[] table = slots;
        int mask = table.length - 1;
        int slot = hash & mask;
        for (long entry = table[slot]; entry != 0; entry = table[slot]) {
            if ((int) (entry >>> Integer.SIZE) == hash && isCandidate((int) entry - 1)) {
                return (int) entry - 1;
            }
            slot = (slot + 1) & mask;
        }
        keepCandidate(size++);
        table[slot] = (long) hash << Integer.SIZE | size;
        if (2 * size > mask) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        long[] larger = new long[GROWTH * slots.length];
        int mask = larger.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & mask;
                while (larger[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                larger[slot] = entry;
            }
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

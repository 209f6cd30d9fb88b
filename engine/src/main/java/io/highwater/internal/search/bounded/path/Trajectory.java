package io.highwater.internal.search.bounded.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A solution with the states along it, and at each <em>position</em> the bits of the state that the rest of it depends on.
 * From any state that agrees with the solution's own on those, the rest reaches a goal too. Position {@code i} lies before step
 * {@code i}. Immutable.
 */
public final class Trajectory {

    private final int[] steps;
    private final long[][] states;
    /** For each position, the bits that matter there. */
    private final long[][] needed;

    private final long[] costBefore;

    Trajectory(int[] steps, long[][] states, long[][] needed, long[] costBefore) {

        this.steps = steps;
        this.states = states;
        this.needed = needed;
        this.costBefore = costBefore;
    }

    public int length() {
        return steps.length;
    }

    public int step(int position) {
        return steps[position];
    }

    /** The steps between two positions. */
    public IntList steps(int from, int to) {
        return new IntArrayList(steps, from, to - from);
    }

    /** The cost of the steps between two positions. */
    public long cost(int from, int to) {
        return costBefore[to] - costBefore[from];
    }

    /** The array is live: do not change it. */
    public long[] state(int position) {
        return states[position];
    }

    /** The bits of a state that the steps from a position on depend on. The array is live: do not change it. */
    public long[] relevantBits(int position) {
        return needed[position];
    }

    /** Whether the steps from a position on lead from a state to the goal, for the same reasons as in the solution. */
    public boolean continuesFrom(int position, long[] source, int offset) {
        long[] own = states[position];
        long[] mask = needed[position];
        for (int word = 0; word < own.length; word++) {
            if (((source[offset + word] ^ own[word]) & mask[word]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The solution with other steps between two positions. */
    public IntList replaced(int from, int to, IntList others) {
        IntList solution = steps(0, from);
        solution.addAll(others);
        solution.addAll(steps(to, steps.length));
        return solution;
    }
}

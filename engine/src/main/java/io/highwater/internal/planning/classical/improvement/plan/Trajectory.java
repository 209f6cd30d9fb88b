package io.highwater.internal.planning.classical.improvement.plan;

import io.highwater.internal.planning.classical.space.StateLayout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * A plan with the states along it, and at each <em>position</em> the variables that the rest of the plan depends on: the
 * goal, regressed through the later steps. From any state that agrees with the plan's own on those, the rest is a plan
 * too. Position {@code i} lies before step {@code i}. Immutable.
 */
public final class Trajectory {
    private final StateLayout layout;
    private final int[] steps;
    private final long[][] states;
    /** For each position, the bits of the variables that matter there. */
    private final long[][] needed;

    private final long[] costBefore;

    Trajectory(StateLayout layout, int[] steps, long[][] states, long[][] needed, long[] costBefore) {
        this.layout = layout;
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

    /** Whether the steps from a position on depend on a primary variable's value there. */
    public boolean needs(int position, int variable) {
        return layout.isIn(needed[position], variable);
    }

    /** Whether the steps from a position on lead from a state to the goal, for the same reasons as in the plan. */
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

    /** The set of the variables that the steps within a distance of a position change: all, if that spans the plan. */
    long[] changedNear(int position, int distance) {
        long[] bits = new long[layout.words()];
        if (distance >= steps.length) {
            Arrays.fill(bits, -1);
            return bits;
        }
        for (int step = Math.max(0, position - distance); step < Math.min(steps.length, position + distance); step++) {
            for (int word = 0; word < bits.length; word++) {
                bits[word] |= states[step][word] ^ states[step + 1][word];
            }
        }
        return layout.variablesAt(bits);
    }

    /** The plan with other steps between two positions. */
    public IntList replaced(int from, int to, IntList others) {
        IntList plan = steps(0, from);
        plan.addAll(others);
        plan.addAll(steps(to, steps.length));
        return plan;
    }
}

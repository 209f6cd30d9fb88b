package io.highwater.internal.planning.numeric.guidance;

import io.highwater.internal.planning.numeric.space.NumericSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A state, and the operators that have led to it from where the walk began. */
final class Walk {
    /** Bounds the memory of one leap. The next goes on from where it ends. */
    private static final int MOST_STEPS = 20_000;

    final NumericSpace space;
    final long[] state;
    final IntArrayList operators = new IntArrayList();

    Walk(NumericSpace space, int words) {
        this.space = space;
        state = new long[words];
    }

    void begin(long[] start) {
        System.arraycopy(start, 0, state, 0, state.length);
        operators.clear();
    }

    void copy(Walk other) {
        begin(other.state);
        operators.addElements(0, other.operators.elements(), 0, other.operators.size());
    }

    /** Undoes all but the first {@code steps} steps. {@code earlier} is the state after those. */
    void returnTo(long[] earlier, int steps) {
        System.arraycopy(earlier, 0, state, 0, state.length);
        operators.size(steps);
    }

    /** Writes the state that an operator would lead to. Returns false if the walk cannot take it. */
    boolean peek(int operator, long[] next) {
        return !isFull() && space.tryStep(state, operator, next);
    }

    /** Takes the step that {@link #peek} has shown. */
    void take(int operator, long[] next) {
        System.arraycopy(next, 0, state, 0, state.length);
        operators.add(operator);
    }

    boolean isFull() {
        return operators.size() >= MOST_STEPS;
    }

    boolean isAtGoal() {
        return space.isGoal(state);
    }

    /** The summed weights of the steps from an index on. */
    long costFrom(int first, int[] weights) {
        long cost = 0;
        for (int i = first; i < operators.size(); i++) {
            cost += weights[operators.getInt(i)];
        }
        return cost;
    }
}

package io.highwater.internal.search.bounded.path;

import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.util.Interrupts;
import java.util.Arrays;

/** The simulation that any problem has: a packed state, changed by the problem's operator space. */
final class PackedSimulation implements Simulation {
    private static final long STEP_WORK = 10;

    private final OperatorSpace space;
    private final long[] state;
    private final Successors scratch;
    private long hash;

    PackedSimulation(OperatorSpace space, long[] initial) {
        this.space = space;
        state = initial;
        scratch = new Successors(initial.length);
        hash = space.hash(initial);
    }

    @Override
    public void copyFrom(Simulation other) {
        System.arraycopy(((PackedSimulation) other).state, 0, state, 0, state.length);
        hash = other.hash();
    }

    @Override
    public long hash() {
        return hash;
    }

    @Override
    public boolean isSameAs(Simulation other) {
        return Arrays.equals(state, ((PackedSimulation) other).state);
    }

    @Override
    public boolean isApplicable(int operator) {
        return space.isApplicable(state, operator);
    }

    @Override
    public long apply(int operator) {
        Interrupts.poll();
        long cost = space.cost(state, operator);
        space.advance(state, operator, scratch);
        hash = scratch.hashes()[0];
        return cost;
    }

    @Override
    public boolean isGoal() {
        return space.isGoal(state);
    }

    @Override
    public int size() {
        return state.length;
    }

    @Override
    public long stepWork() {
        return STEP_WORK;
    }
}

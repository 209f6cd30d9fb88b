package io.highwater.internal.planning.classical.pruning.symmetry;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Maps symmetric states to one of them, or to a few. Two states with the same form are symmetric, and so equally far
 * from a goal. The form need not be reachable: use it as a key, and search on from the state itself. For one thread.
 */
public final class CanonicalForm {
    /** Sorting a class can disturb another that shares facts with it. */
    private static final int MAX_ROUNDS = 3;

    private final BlockState state;
    private final IntArrayList gains = new IntArrayList();

    CanonicalForm(BlockState state) {
        this.state = state;
    }

    /** Writes the form of a state, one fact for each variable, to {@code form}, which may be the same array. */
    public void write(int[] facts, int[] form) {
        state.load(facts);
        boolean moved = true;
        for (int round = 0; round < MAX_ROUNDS && moved; round++) {
            moved = false;
            for (BlockOrder order : state.orders) {
                if (order.sort()) {
                    order.gainsOfSorting(gains);
                    for (int i = 0; i < gains.size(); i++) {
                        state.set(gains.getInt(i));
                    }
                    moved = true;
                }
            }
        }
        System.arraycopy(state.facts, 0, form, 0, state.facts.length);
    }
}

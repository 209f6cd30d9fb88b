package io.highwater.internal.planning.classical.heuristics.scalar;

import io.highwater.internal.search.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Where FF's kernels leave the operators of each state's relaxed plan, and its h_add, by the state's index in the call. */
public final class RelaxedPlans {
    private final IntArrayList[] plans = new IntArrayList[Evaluator.MAX_BATCH];

    private final int[] additive = new int[Evaluator.MAX_BATCH];

    /** The state's h_add. */
    public int additiveH(int index) {
        return additive[index];
    }

    public void setAdditiveH(int index, int h) {
        additive[index] = h;
    }

    public IntArrayList of(int index) {
        if (plans[index] == null) {
            plans[index] = new IntArrayList();
        }
        return plans[index];
    }
}

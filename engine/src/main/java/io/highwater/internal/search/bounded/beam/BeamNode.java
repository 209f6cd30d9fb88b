package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.CostEvaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** A path in a {@link Beam}. A {@link BeamSpace} adds the state in which it ends. One worker at a time has a node. */
public abstract class BeamNode {
    /** The cost of the path. */
    public final double g;

    /** That of the state's key, well mixed. */
    public int hash;

    /** Set by evaluation: at most the cost from here to a goal, or {@link CostEvaluator#DEAD_END}. */
    public double lowerBound;

    /** Set by evaluation: not negative, and lower for a node that is to be expanded sooner. */
    public int rank;

    /** Set by evaluation: how far the goal seems. A beam is making progress while the lowest falls. */
    public float estimate;

    private final @Nullable BeamNode parent;
    private final int operator;

    /** Makes a node one step on from its parent, or without one the root. */
    protected BeamNode(@Nullable BeamNode parent, int operator, double g) {
        this.parent = parent;
        this.operator = operator;
        this.g = g;
    }

    /** The operator of the last step. */
    public final int operator() {
        return operator;
    }

    final IntList operators() {
        IntArrayList backwards = new IntArrayList();
        for (BeamNode node = this; node.parent != null; node = node.parent) {
            backwards.add(node.operator);
        }
        return IntList.of(IntArrays.reverse(backwards.toIntArray()));
    }
}

package io.highwater.internal.planning.temporal.space;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntList;

/** A sequence of steps that can be scheduled, as its last step and the sequence before. Immutable. */
public final class History {
    /** The empty sequence. */
    public static final History START = new History();

    /** A hash of the operators, which names it in a state. It is never 0. */
    final long id;

    final History parent;
    public final int length;
    final int operator;
    final long duration;

    /** Whether an invariant is broken after it, so that the next event must share the instant of the last. */
    final boolean isBroken;

    /** The sum of the times at which its steps could end when they were added. */
    final float endSum;

    /** About what its steps add to the objective besides time. */
    public final float cost;

    private History() {
        id = 1;
        parent = this;
        length = 0;
        operator = -1;
        duration = 0;
        isBroken = false;
        endSum = 0;
        cost = 0;
    }

    History(History parent, int operator, long duration, boolean isBroken, long end, double stepCost) {
        this.parent = parent;
        this.operator = operator;
        this.duration = duration;
        this.isBroken = isBroken;
        id = parent.idAfter(operator);
        length = parent.length + 1;
        endSum = parent.endSum + (float) end;
        cost = parent.cost + (float) stepCost;
    }

    long idAfter(int next) {
        return HashCommon.murmurHash3(HashCommon.murmurHash3(id) + next) | 1;
    }

    public IntList operators() {
        int[] operators = new int[length];
        for (History step = this; step.length > 0; step = step.parent) {
            operators[step.length - 1] = step.operator;
        }
        return IntList.of(operators);
    }
}

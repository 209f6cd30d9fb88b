package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import org.jspecify.annotations.Nullable;

/** The numbers of one state. */
public interface Valuation {
    /** The fluent's value for these arguments, or null if it is undefined. */
    @Nullable
    Rational value(Quantity.Reading reading, int[] binding);

    /** How many steps have led to the state. */
    int steps();
}

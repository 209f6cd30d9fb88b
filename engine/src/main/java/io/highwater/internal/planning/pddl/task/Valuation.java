package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import org.jspecify.annotations.Nullable;

/** The numbers of one state. */
public interface Valuation {
    /** The fluent's value for these arguments, or null if it is undefined. */
    @Nullable
    Rational value(Quantity.Reading reading, int[] binding);

    /** PDDL's {@code total-time}: the steps that have led to the state or, in a temporal task, the time of the last action's end. */
    Rational totalTime();

    /** The duration of the step whose condition or effect is being read. */
    Rational duration();
}

package io.highwater.internal.planning.numeric.task;

import io.highwater.internal.planning.sas.task.Variables;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The condition that a margin is defined and not negative or, if strict, positive.
 *
 * @param linear the margin, if it is linear
 * @param variable the skeleton's variable for it, whose value is 1 where it holds and 0 elsewhere
 * @param text one of the ways in which the task writes it
 */
public record Comparison(Formula margin, @Nullable Linear linear, boolean strict, int variable, Supplier<String> text) {
    /** How the skeleton declares the variable of each comparison. */
    public static final Variables.Variable VARIABLE =
            new Variables.Variable("comparison", Variables.PRIMARY, List.of("false", "true"));
}

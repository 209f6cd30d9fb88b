package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A numeric function that actions change.
 *
 * @param id its position in {@link Numbers#fluents}
 * @param initial the values that {@code :init} gives it
 * @param counter whether actions only increase and decrease it, and nothing but the metric reads it
 */
public record Fluent(int id, StaticFunction initial, boolean counter) {
    public String name() {
        return initial.name();
    }

    /** The value at the start. Where none is given, a counter is 0 and any other fluent is undefined, which is null. */
    public @Nullable Rational initialValue(int[] terms, int[] binding) {
        Rational given = initial.value(terms, binding);
        return given == null && counter ? Rational.ZERO : given;
    }
}

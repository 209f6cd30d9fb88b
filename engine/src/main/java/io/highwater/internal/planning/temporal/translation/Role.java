package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * What an action of the untimed task stands for.
 *
 * @param events the temporal task's actions that happen: for a durative one only its start, and otherwise all
 * @param span null unless it stands for a durative action, or a part of one
 * @param time that of timed literals, and otherwise 0
 */
public record Role(Kind kind, IntList events, @Nullable Span span, Rational time) {
    /** The kinds of step. */
    public enum Kind {
        INSTANTANEOUS,
        /** A durative action that is compressed. */
        WHOLE,
        START,
        END,
        /** All timed literals of one time. */
        TIMED_LITERALS
    }
}

package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import java.util.List;

/**
 * What a temporal task has beside its atoms and numbers. An <em>event</em> is what happens at one instant: an instantaneous
 * action, the start or the end of a durative one, or a timed literal. Each is one of {@link LiftedTask#actions}.
 *
 * @param instantaneous how many actions are written as {@code :action}. They come first
 * @param literals in order of time
 * @param firstMemory the first of the predicates that are made up for {@code (when (at start C) (at end E))}. Their atoms
 *     remember from a step's start to its end that C held
 */
public record Timing(int instantaneous, List<DurativeAction> durative, List<TimedLiteral> literals, int firstMemory) {
    /** An event that {@code :init} sets for a time. Its action has no parameters, and sets one atom or one number. */
    public record TimedLiteral(Rational time, int action) {}
}

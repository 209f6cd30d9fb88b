package io.highwater.internal.planning.numeric.translation;

import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;

/**
 * What the atoms of a made-up predicate mean. Their arguments fill the places of the terms in the two quantities, from
 * left to right.
 */
sealed interface StandIn {
    /** Both sides are defined and the relation holds. It is neither an equality nor its opposite. */
    record ForComparison(Inequality relation, Quantity left, Quantity right) implements StandIn {}

    /** The effect happens. The last arguments are its quantified variables, since it happens once for each binding. */
    record ForEffect(NumericEffect effect) implements StandIn {}
}

/**
 * Checks a {@code WrittenPlan}: {@code LiftedValidator} against a {@code LiftedTask}, and {@code GroundValidator}
 * against a {@code SasTask}. Both are plain interpreters, so that they can catch a fault in the grounder or the search.
 * They share no logic with those, but for two rewritings of formulas.
 *
 * <p>{@code LiftedValidator} works out a {@code Transition} for each step before it applies any with the same time stamp,
 * and {@code Interference} looks for a conflict among those. {@code Explainer} words what fails.
 */
@NullMarked
package io.highwater.internal.planning.plans.validation;

import org.jspecify.annotations.NullMarked;

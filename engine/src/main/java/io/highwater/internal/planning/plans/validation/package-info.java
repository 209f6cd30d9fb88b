/**
 * Checks plans. Both validators are plain interpreters that share no logic with the grounder or the search, so that
 * they can catch a fault in either.
 *
 * <p>{@code LiftedValidator} works out a {@code Transition} for each step before it applies any with the same time stamp,
 * and {@code Interference} looks for a conflict among those. {@code Explainer} words what fails.
 */
@NullMarked
package io.highwater.internal.planning.plans.validation;

import org.jspecify.annotations.NullMarked;

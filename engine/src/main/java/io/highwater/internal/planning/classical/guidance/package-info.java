/**
 * A ground task's <em>guidance</em>: all that the agile search and the searches for cheaper plans are told of a state.
 * It joins the heuristics and the pruning, so that the searches know of neither. {@code ClassicalProblem} holds what the
 * workers share, and {@code ClassicalGuide} is one worker's view of it.
 * {@code RelaxedPlanPlayer} makes the leaps, with {@code RemainingPlan}, {@code Substitutes} and {@code Threats}.
 */
@NullMarked
package io.highwater.internal.planning.classical.guidance;

import org.jspecify.annotations.NullMarked;

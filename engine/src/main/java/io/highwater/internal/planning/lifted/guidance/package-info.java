/**
 * What the agile search is told of a task that is not ground. {@code LiftedProblem} holds what the workers share, and
 * {@code LiftedGuide} is one worker's view of it. {@code LiftedPlanPlayer} makes the leaps.
 */
@NullMarked
package io.highwater.internal.planning.lifted.guidance;

import org.jspecify.annotations.NullMarked;

/**
 * All that the agile search is told of a numeric task's states. {@code NumericProblem} holds what the workers share,
 * and {@code NumericGuide} is one worker's view of it. A leap is a <em>walk</em>: a sequence of steps from a state, none
 * of which is stored. {@code NumericPlanPlayer} walks along a relaxed plan, and {@code GoalStack} to one goal after another.
 */
@NullMarked
package io.highwater.internal.planning.numeric.guidance;

import org.jspecify.annotations.NullMarked;

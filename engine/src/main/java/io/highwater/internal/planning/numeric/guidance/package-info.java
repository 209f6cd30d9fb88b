/**
 * What the agile search is told of a numeric task's states. {@code NumericProblem} holds what the workers share, and
 * {@code NumericGuide} is one worker's view of it.
 *
 * <ul>
 *   <li>Novelty: {@code NumericFeatures} describes a state. {@code Resources} and {@code NumericNovelty} add dominance.
 *   <li>Leaps: a {@code Walk} is a sequence of steps whose states are not stored. {@code Leaping} takes the best of
 *       three: {@code NumericPlanPlayer}'s along the relaxed plan, {@code Descent}'s down the distance to the goal, and
 *       {@code GoalStack}'s to one goal after another.
 * </ul>
 *
 * <p>Subgoal, rule, margin, gain and enabler are defined in {@link io.highwater.internal.planning.numeric.heuristics}.
 */
@NullMarked
package io.highwater.internal.planning.numeric.guidance;

import org.jspecify.annotations.NullMarked;

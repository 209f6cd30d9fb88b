/**
 * Heuristics for numeric tasks, from the subgoaling relaxation of Scala, Haslum and Thiébaux.
 *
 * <ul>
 *   <li>A <em>subgoal</em> is a fact or a comparison. A comparison is kept as {@code margin >= 0} or {@code margin >
 *       0}: the margin of {@code x >= 10} is {@code x - 10}.
 *   <li>A <em>rule</em> is an axiom, or those effects of an operator that have the same condition.
 *   <li>A rule's <em>gain</em> on a comparison is what one application adds to the margin. The rule achieves the
 *       comparison in {@code ceil(-margin / gain)} <em>repetitions</em>.
 *   <li>A gain that depends on the state, as that of {@code x += speed} does, is read in the evaluated state. Its
 *       <em>enabler</em> is the extra subgoal that it is positive: {@code speed > 0}.
 * </ul>
 *
 * <p>No comparison becomes true without a positive gain, so what the relaxation cannot reach is unreachable.
 *
 * <p>Start with {@code SubgoalCosts}, which is h_add and h_max over the tables of {@code Subgoals} and {@code GainGroups}, from a state's {@code FirstLayer}. {@code
 * NumericRelaxedPlan} builds FF on it.
 */
@NullMarked
package io.highwater.internal.planning.numeric.heuristics;

import org.jspecify.annotations.NullMarked;

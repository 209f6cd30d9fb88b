/**
 * Estimates for numeric tasks, from the subgoaling relaxation of Scala, Haslum and Thiébaux. A <em>subgoal</em> is a fact
 * of the skeleton, comparisons included. A <em>rule</em> is an axiom, or those effects of an operator that have the same
 * condition. A rule's <em>gain</em> on a comparison is what one application adds to its margin, and the rule achieves
 * the comparison by as many <em>repetitions</em> as make up for the margin that is missing.
 *
 * <p>A gain that depends on the state is read in the state at hand. That it is positive is a subgoal of its own, the
 * gain's <em>enabler</em>. No comparison becomes true without a positive gain, so a subgoal that the relaxation cannot
 * reach is unreachable.
 */
@NullMarked
package io.highwater.internal.planning.numeric.heuristics;

import org.jspecify.annotations.NullMarked;

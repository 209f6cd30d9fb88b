/**
 * The delete relaxation, prepared for the heuristics.
 *
 * <p>{@link io.highwater.internal.planning.classical.heuristics.relaxation.UnaryOperators} splits operators and axioms by effect. {@link
 * io.highwater.internal.planning.classical.heuristics.relaxation.RelaxedTask} keeps those that matter to the goal, as each fact's achievers; FF picks
 * its supporters from these. The costs of facts are computed on a {@link io.highwater.internal.planning.classical.heuristics.relaxation.Circuit},
 * which gives the same values with the achievers' common parts factored out.
 */
@NullMarked
package io.highwater.internal.planning.classical.heuristics.relaxation;

import org.jspecify.annotations.NullMarked;

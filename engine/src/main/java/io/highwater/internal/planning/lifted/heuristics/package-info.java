/**
 * Relaxed plans of a task that is not ground, after Corrêa, Francès, Pommerening and Helmert. Each add effect becomes a
 * <em>rule</em>: its <em>head</em>, the effect, is reached once the atoms of its <em>body</em>, the precondition, are. A
 * <em>part</em> is a piece of a body that has a rule and a predicate of its own, so that the variables that occur only
 * there do not multiply the rest. An atom's <em>cost</em> is its h_add with every operator counted as 1, and an atom is
 * <em>settled</em> once that is known.
 *
 * <p>{@code Program} holds the rules, which {@code RuleSplitter} makes. For each state, {@code DatalogExploration} settles atoms
 * until it has the goals, and {@code LiftedRelaxedPlan} collects the operators that reached them.
 */
@NullMarked
package io.highwater.internal.planning.lifted.heuristics;

import org.jspecify.annotations.NullMarked;

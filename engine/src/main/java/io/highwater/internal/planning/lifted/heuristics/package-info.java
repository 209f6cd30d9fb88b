/**
 * Relaxed plans of a task that is not ground, by Datalog, after Corrêa, Francès, Pommerening and Helmert. Each add
 * effect becomes a <em>rule</em> {@code effect :- precondition}, with a <em>head</em> and a <em>body</em>. A
 * <em>part</em> is an auxiliary predicate for a piece of a body, so that the variables that occur only there do not
 * multiply the rest. An atom's <em>cost</em> is its h_add with unit costs, and an atom is <em>settled</em> once that is
 * known.
 *
 * <p>{@code Program} holds the rules, which {@code RuleSplitter} makes. For each state, {@code DatalogExploration}
 * settles atoms until it has the goals, and {@code RelaxedPlanner} collects the operators that reached them. Where {@code GroundRules} can list all instances of the rules, {@code GroundExploration} does the same without joins.
 */
@NullMarked
package io.highwater.internal.planning.lifted.heuristics;

import org.jspecify.annotations.NullMarked;

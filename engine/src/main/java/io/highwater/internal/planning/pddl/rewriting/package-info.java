/**
 * Rewrites a lifted task into an equivalent one whose independent parts add up when it is ground, instead of multiplying.
 *
 * <p>A <em>schema</em> is an action, a derived rule or the goal. Its <em>width</em> is the most bindings that the
 * variables in scope at one place can have, going by their types. To <em>inline</em> a derived predicate is to write its
 * definition wherever it is used. A <em>part</em> is a piece of a quantifier that has been given a derived predicate of its
 * own, so that it is ground once and not once for each binding of the variables that it does not mention. An <em>open
 * parameter</em> is one that no effect uses, and that has been turned into a quantified variable of the precondition.
 *
 * <p>{@code Decomposition} applies {@code Inlining} to the task, and then {@code BucketElimination} to each wide schema.
 * {@code TupleLists} comes before both, and turns lists of equalities into static predicates.
 * {@code CostCounter} stands apart: it makes a classical task numeric.
 */
@NullMarked
package io.highwater.internal.planning.pddl.rewriting;

import org.jspecify.annotations.NullMarked;

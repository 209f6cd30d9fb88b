/**
 * Turns the lifted task into a finite-domain {@code SasTask}, in the steps that {@code Grounder} lists. To
 * <em>ground</em> an action is to give its parameters objects, which makes it an <em>operator</em>. A <em>schema</em>
 * is an action, a derived rule or the goal.
 *
 * <p>The steps have a package each: {@code reachability} finds the operators, {@code invariants} the atoms that exclude
 * each other, and {@code encoding} the variables. {@code ExplosionGuard} starts again on a decomposed task if a schema
 * has too many instances.
 */
@NullMarked
package io.highwater.internal.planning.grounding;

import org.jspecify.annotations.NullMarked;

/**
 * Turns the lifted task into a finite-domain task, in the steps that {@code Grounder} lists. To <em>ground</em> an
 * action is to give its parameters objects, which makes it an <em>operator</em>. The steps have a package each: {@code
 * reachability} finds the operators, {@code invariants} the atoms that exclude each other, and {@code encoding} the
 * variables.
 */
@NullMarked
package io.highwater.internal.planning.grounding;

import org.jspecify.annotations.NullMarked;

/**
 * Turns the reachable instances into operators over finite-domain variables. A <em>mutex group</em> is a set of atoms
 * of which at most one holds, and so can be one variable.
 *
 * <p>Until variables are chosen, the task is a {@code Draft} over the atoms of {@code AtomNumbers}. An <em>entry</em>
 * of its table is an operator or an axiom. Conditions and effects are <em>codes</em> of literals: 2 * atom, plus 1 if
 * it is negated.
 *
 * <p>{@code Instantiator} writes the draft, {@code Liveness} and {@code Relevance} prune it, {@code Partition} chooses
 * the variables, and {@code Encoder} makes the {@code SasTask}.
 */
@NullMarked
package io.highwater.internal.planning.grounding.encoding;

import org.jspecify.annotations.NullMarked;

/**
 * Turns the reachable instances into operators over finite-domain variables. A <em>mutex group</em> is a set of atoms of
 * which at most one holds, and so can be one variable.
 *
 * <p>Until variables are chosen, the task is a {@code Draft} over numbered atoms, whose conditions and effects are
 * <em>codes</em>: twice the atom's number, plus one if it is negated.
 */
@NullMarked
package io.highwater.internal.planning.grounding.encoding;

import org.jspecify.annotations.NullMarked;

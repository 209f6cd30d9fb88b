/**
 * Turns the lifted task into a finite-domain task, in the steps that {@code Grounder} lists.
 *
 * <p>Until variables are chosen, the task is a {@code Draft} over numbered atoms, whose conditions and effects are
 * <em>codes</em>: twice the atom's number, plus one if it is negated.
 */
@NullMarked
package io.highwater.internal.ground;

import org.jspecify.annotations.NullMarked;

/**
 * The states and successors of a task that is not ground. An atom or an <em>operator</em>, which is a schema with objects
 * for its parameters, gets a number when it is first met. A state is stored as its <em>changes</em>: the atoms on which
 * it differs from the initial state. Its operators are found by the grounder's joins, over its true atoms.
 *
 * <p>{@code Universe} holds the numbers, which all workers share. {@code LiftedSpace} is one worker's transitions, and
 * {@code Generator} runs its joins.
 */
@NullMarked
package io.highwater.internal.planning.lifted.space;

import org.jspecify.annotations.NullMarked;

/**
 * Reads PDDL into a {@code LiftedTask}; {@code PddlReader} is the entry point. {@code NodeParser} turns a text into
 * nested lists, {@code Definition} sorts them into sections, {@code Symbols} and {@code Functions} collect the
 * declarations, and {@code TaskBuilder} reads the rest, with a {@code FormulaReader} for each action, rule and goal.
 * Every node knows its place, for errors and warnings.
 *
 * <p>Every task is first read as a numeric one. {@code Costs} then makes it classical if its numbers are action costs.
 *
 * <p>The package {@code task} has the result, and {@code rewriting} turns it into equivalent tasks that are cheaper to
 * ground.
 */
@NullMarked
package io.highwater.internal.planning.pddl;

import org.jspecify.annotations.NullMarked;

/**
 * The checked lifted task: what the PDDL reader produces, and the grounder and the validator read.
 *
 * <p>Objects are numbered from 0. A <em>term</em> is an int: an object, or the complement of a variable's slot. A
 * <em>binding</em> is an array that holds an object for each slot. Every variable of an action, a rule or the goal has
 * a slot of its own, so quantifiers never shadow each other.
 *
 * <p>A numeric function is <em>static</em> if no action changes it, and otherwise a <em>fluent</em>. A task is
 * <em>classical</em> if its fluents only add up action costs: it then has cost terms in their place. Any other task is
 * <em>numeric</em>.
 */
@NullMarked
package io.highwater.internal.planning.pddl.task;

import org.jspecify.annotations.NullMarked;

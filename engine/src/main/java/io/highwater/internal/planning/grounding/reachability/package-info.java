/**
 * Finds the atoms and action instances that are <em>reachable</em>: those that can come about when deletes are ignored.
 * A <em>relation</em> holds the reached atoms of one predicate, a <em>binding</em> gives variables objects, and a
 * <em>join</em> lists the bindings under which all the atoms of a <em>query</em> are in their relations.
 */
@NullMarked
package io.highwater.internal.planning.grounding.reachability;

import org.jspecify.annotations.NullMarked;

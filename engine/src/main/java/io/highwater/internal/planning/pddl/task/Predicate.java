package io.highwater.internal.planning.pddl.task;

/** A predicate; the id is its position in {@link LiftedTask#predicates}. */
public record Predicate(int id, String name, int arity) {}

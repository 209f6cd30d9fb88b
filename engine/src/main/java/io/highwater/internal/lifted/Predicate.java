package io.highwater.internal.lifted;

/** A predicate; the id is its position in {@link LiftedTask#predicates}. */
public record Predicate(int id, String name, int arity) {}

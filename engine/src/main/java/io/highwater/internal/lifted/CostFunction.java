package io.highwater.internal.lifted;

import it.unimi.dsi.fastutil.ints.IntList;

/** A static function: the value at row {@code r} of its arguments is {@code values.getInt(r)}. */
public record CostFunction(String name, Relation arguments, IntList values) {}

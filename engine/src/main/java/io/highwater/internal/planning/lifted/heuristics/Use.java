package io.highwater.internal.planning.lifted.heuristics;

import org.jspecify.annotations.Nullable;

/**
 * What a rule stands for in one schema. Equal parts of different schemas share a rule, and each has its own use of it.
 *
 * @param slots for each of the rule's variables, the slot of the schema's parameter
 * @param parts for each atom of the rule's body, its use if it is a part
 */
@SuppressWarnings("ArrayRecordComponent") // They are never changed.
record Use(int schema, int[] slots, @Nullable Use[] parts) {}

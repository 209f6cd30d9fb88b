package io.highwater.internal.planning.lifted.heuristics;

import org.jspecify.annotations.Nullable;

/**
 * Maps a rule back to one action schema. Schemas with an equal part share its rule, and each has its own mapping.
 *
 * @param slots for each of the rule's variables, the slot of the schema's parameter
 * @param parts for each atom of the rule's body, its mapping if it is a part, and otherwise null
 */
@SuppressWarnings("ArrayRecordComponent") // They are never changed.
record Use(int schema, int[] slots, @Nullable Use[] parts) {}

package io.highwater.internal.planning.lifted.space;

/**
 * A schema with objects for its parameters, in terms of numbered atoms. Atoms that nothing depends on are left out.
 *
 * @param possible false if a static precondition fails, or the cost has no value
 * @param needs the fluent atoms that must be true
 * @param forbids those that must be false
 * @param deletes without those that it also adds
 */
@SuppressWarnings("ArrayRecordComponent") // They are read in the innermost loops, and never changed.
public record Operator(int number, boolean possible, int[] needs, int[] forbids, int[] adds, int[] deletes) {}

package io.highwater.internal.search.eager.lookahead;

/**
 * The values of a state's mark in the arena: how far the generation of its successors has got. Marks are hints, written
 * without a CAS. If two workers both take a state, they do its work twice and get the same result.
 */
final class Marks {
    static final byte FREE = 0;

    /** Look-ahead is at work on it. */
    static final byte TAKEN = 1;

    /** Look-ahead has finished with it. Its successors are in the {@link Memo}, unless they are lost or it is a goal. */
    static final byte DONE = 2;

    /** The search has expanded it without the memo. */
    static final byte EXPANDED = 3;

    private Marks() {}
}

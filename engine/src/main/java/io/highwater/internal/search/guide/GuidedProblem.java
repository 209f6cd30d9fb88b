package io.highwater.internal.search.guide;

import io.highwater.internal.search.OperatorSpace;

/** What the agile search searches. */
public interface GuidedProblem {
    int stateWords();

    /** The longs that a {@link Guide} keeps with each node. */
    int noteWords();

    long[] initialState();

    OperatorSpace newTransitions();

    Guide newGuide();

    /** Makes an empty table that takes about this many bytes of heap at most. */
    Novelty newNovelty(long bytes);

    /** Whether the guides suggest operators and give an additive h. Scouts need both. */
    boolean hasSuggestions();

    /** Called by a worker each time that it finds the main search stalled. It must not block. */
    default void onStall() {}
}

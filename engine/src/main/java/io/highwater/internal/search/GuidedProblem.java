package io.highwater.internal.search;

/** What the agile search searches. */
public interface GuidedProblem {
    int stateWords();

    /** The longs that a {@link Guide} keeps with each node. */
    int pathDataWords();

    long[] initialState();

    /** Makes one worker's transitions, which charge their work to its clock. */
    OperatorSpace newTransitions(WorkClock clock);

    /** Makes one worker's guide, which does the same. */
    Guide newGuide(WorkClock clock);

    /** Makes an empty table that takes about this many bytes of heap at most. */
    Novelty newNovelty(long bytes);

    /** Whether the guides suggest operators and give an additive h. Scouts need both. */
    boolean allowsScouts();

    /**
     * Whether a leap may apply a preferred operator many times. Then even one is worth a leap, and leaps do not wait: they spare
     * far more steps than they add.
     */
    default boolean repeatsOperators() {
        return false;
    }

    /** How many states are worth evaluating together. It follows from the task, whichever kernel then runs. */
    default int batchSize() {
        return 1;
    }

    /** Whether there may be no end of states. The main search then has a fair list, in which every node gets its turn. */
    default boolean mayBeInfinite() {
        return false;
    }
}

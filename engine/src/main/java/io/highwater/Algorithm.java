package io.highwater;

/** The searches. All are complete. All but {@link #AGILE} are eager greedy best-first search under a parallel rule. */
public enum Algorithm {
    /** Deferred evaluation with preferred operators and landmarks: the soonest to a plan. Not for a {@link Search}. */
    AGILE,
    /** The sequential order, on any number of threads. */
    GBFS,
    /** Every free worker takes the best open state. */
    KPGBFS,
    /** Expands only what some sequential search would, by marking the best successors of a state as safe. */
    PUHF,
    /** Keeps the promise of {@link #PUHF} by taking only states that are no worse than any being expanded. */
    PUHF2,
    /** As {@link #PUHF2}, and states that tied with one so taken stay safe. */
    PUHF3,
    /** {@link #PUHF3} with the marking of {@link #PUHF} as well. */
    PUHF4,
    /** Keeps the promise of {@link #PUHF}, and bounds the expansions beyond those of a sequential search. */
    OBAT
}

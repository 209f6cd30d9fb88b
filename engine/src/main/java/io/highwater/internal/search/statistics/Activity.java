package io.highwater.internal.search.statistics;

/** What a worker spends its time on. */
public enum Activity {
    /** With nothing to do, not yet started, or finished. */
    IDLE,
    EVALUATING,
    /** Generating, storing and sorting out successors. */
    GENERATING,
    /** In the critical section, waiting for it, or popping Open without it. */
    CRITICAL_SECTION,
    /** Adding to and taking from the agile search's open lists. */
    OPEN_LISTS,
    /** Leaping or walking, in the agile search. */
    LEAPING
}

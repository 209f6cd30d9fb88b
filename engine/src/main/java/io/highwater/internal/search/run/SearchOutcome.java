package io.highwater.internal.search.run;

/** How a search ended. */
public enum SearchOutcome {
    SOLVED,
    /** It has run out of states: there is no solution, or none below its bound. */
    EXHAUSTED,
    OUT_OF_TIME,
    OUT_OF_MEMORY,
    CANCELLED,
    FAILED
}

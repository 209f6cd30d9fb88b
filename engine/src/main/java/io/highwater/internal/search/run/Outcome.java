package io.highwater.internal.search.run;

/** How a search ended. */
public enum Outcome {
    SOLVED,
    UNSOLVABLE,
    OUT_OF_TIME,
    OUT_OF_MEMORY,
    CANCELLED,
    FAILED
}

package io.highwater.internal.cli.report;

/** Why a command ended: an outcome of the public API, under the same name, or an internal error. */
public enum EndCause {
    SOLVED,
    UNSOLVABLE,
    OUT_OF_TIME,
    OUT_OF_MEMORY,
    CANCELLED,
    FAILED
}

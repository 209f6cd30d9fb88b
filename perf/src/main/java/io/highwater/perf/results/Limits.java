package io.highwater.perf.results;

/** The wall time and the resident memory, in mebibytes, that a run may use. */
public record Limits(double seconds, long memoryMb) {}

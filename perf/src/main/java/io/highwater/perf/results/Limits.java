package io.highwater.perf.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * What a run may use.
 *
 * @param seconds wall time
 * @param memoryMb resident memory, in mebibytes
 * @param work nominal seconds on Highwater's work clock; null for no limit
 */
public record Limits(
        double seconds,
        long memoryMb,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double work) {}

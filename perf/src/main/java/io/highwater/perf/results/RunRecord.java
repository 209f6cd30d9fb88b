package io.highwater.perf.results;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One finished run: a line of the results file. docs/experiments.md describes each field. */
public record RunRecord(
        int version,
        TaskInfo task,
        Configuration configuration,
        int repeat,
        Limits limits,
        Outcome outcome,
        @Nullable String detail,
        int exitCode,
        double wallSeconds,
        Statistics statistics,
        @Nullable ObjectNode statsJson,
        String host,
        List<Integer> pinnedCpus,
        String started,
        String directory) {
    /** Raised whenever a field changes its meaning or goes away. */
    public static final int VERSION = 1;

    public RunRecord {
        requireNonNull(task, "task is null");
        requireNonNull(configuration, "configuration is null");
        requireNonNull(limits, "limits is null");
        requireNonNull(outcome, "outcome is null");
        requireNonNull(statistics, "statistics is null");
    }

    public RunKey key() {
        return new RunKey(task.name(), configuration.name(), repeat);
    }
}

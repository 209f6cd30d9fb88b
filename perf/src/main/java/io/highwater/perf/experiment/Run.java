package io.highwater.perf.experiment;

import io.highwater.perf.results.Configuration;
import io.highwater.perf.results.Limits;
import io.highwater.perf.results.RunKey;

/** One configuration on one task, once. Repeats count from 1. */
public record Run(Task task, Configuration configuration, Limits limits, int repeat) {
    /** Highwater keeps to its memory limit within a tenth; every planner gets that margin. */
    private static final double MEMORY_MARGIN = 1.1;

    public RunKey key() {
        return new RunKey(task.info().name(), configuration.name(), repeat);
    }

    /** The resident size at which the planner is killed. */
    public long fatalKilobytes() {
        return (long) (limits.memoryMb() * 1024 * MEMORY_MARGIN);
    }
}

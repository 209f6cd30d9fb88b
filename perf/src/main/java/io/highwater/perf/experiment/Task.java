package io.highwater.perf.experiment;

import io.highwater.perf.results.TaskInfo;
import org.jspecify.annotations.Nullable;

/** A SAS+ file, or a PDDL problem and its domain. */
public record Task(TaskInfo info, @Nullable String domainFile) {}

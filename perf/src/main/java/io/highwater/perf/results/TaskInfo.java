package io.highwater.perf.results;

import static java.util.Objects.requireNonNull;

/** What a record says of its task. The digest covers the task's files as they are stored. */
public record TaskInfo(String name, String domain, String file, String sha256) {
    public TaskInfo {
        requireNonNull(name, "name is null");
        requireNonNull(domain, "domain is null");
        requireNonNull(sha256, "sha256 is null");
    }
}

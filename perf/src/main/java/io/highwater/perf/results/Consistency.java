package io.highwater.perf.results;

import io.highwater.perf.support.UsageException;
import java.util.HashMap;
import java.util.Map;

/** Makes sure that a name means one thing throughout an experiment, so that unlike runs are never averaged. */
public final class Consistency {
    private final Map<String, Configuration> configurations = new HashMap<>();
    private final Map<String, Limits> limitsByConfiguration = new HashMap<>();
    private final Map<String, String> digests = new HashMap<>();

    /** Throws if these disagree with what was seen before under the same names. */
    public void check(TaskInfo task, Configuration configuration, Limits limits) {
        String name = configuration.name();
        if (differs(configurations, name, configuration)) {
            throw new UsageException("configuration '" + name + "' is already recorded with another definition");
        }
        if (differs(limitsByConfiguration, name, limits)) {
            throw new UsageException("configuration '" + name + "' is already recorded with other limits");
        }
        if (differs(digests, task.name(), task.sha256())) {
            throw new UsageException("task '" + task.name() + "' is already recorded with other contents");
        }
    }

    private static <T> boolean differs(Map<String, T> seen, String name, T value) {
        return !seen.computeIfAbsent(name, unused -> value).equals(value);
    }
}

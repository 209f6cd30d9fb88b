package io.highwater.perf.results;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One way to solve a task: Highwater with {@code flags} if {@code command} is empty, and otherwise the outside planner
 * whose template that is.
 *
 * @param highwater the launcher to solve with, if it is not the experiment's
 * @param messages what it means if an outside planner prints one of these texts and finds no plan
 */
public record Configuration(
        String name,
        int cpus,
        List<String> flags,
        List<String> command,
        @Nullable String javaOptions,
        @Nullable String javaHome,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String highwater,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Outcome> messages) {
    public Configuration {
        requireNonNull(name, "name is null");
        flags = List.copyOf(flags);
        command = List.copyOf(command);
        messages = Collections.unmodifiableMap(new LinkedHashMap<>(messages));
    }
}

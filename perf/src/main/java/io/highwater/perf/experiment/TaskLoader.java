package io.highwater.perf.experiment;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a task for the tools that run the engine in their own process. */
public final class TaskLoader {
    private TaskLoader() {}

    /** Reads all tasks at these paths, by name, so that a bad one is refused before any time is spent. */
    public static Map<String, PackedTask> loadAll(List<Path> paths, Consumer<String> warnings) throws IOException {
        Map<String, PackedTask> tasks = new LinkedHashMap<>();
        for (Task task : Tasks.find(paths)) {
            tasks.put(task.info().name(), load(task, warnings));
        }
        return tasks;
    }

    /** Reads the task, and grounds it if it is in PDDL. */
    public static PackedTask load(Task task, Consumer<String> warnings) {
        Path file = Path.of(task.info().file());
        String domain = task.domainFile();
        try {
            return new PackedTask(
                    domain == null
                            ? SasReader.read(file)
                            : Grounder.ground(PddlReader.read(Path.of(domain), file, warnings), warnings)
                                    .task());
        } catch (InputException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}

package io.highwater.perf;

import io.highwater.perf.experiment.Configurations;
import io.highwater.perf.results.Configuration;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The three ways to name the configurations of an experiment. */
final class ConfigurationOptions {
    @Option(names = "--configs", paramLabel = "FILE", description = "A JSON file of configurations.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--planner",
            paramLabel = "NAME[:CPUS]=COMMAND",
            description = "An outside planner. Placeholders: {task} {domain} {problem} {plan} {time_limit}"
                    + " {memory_limit} {threads}. End with '< {task}' to feed standard input.")
    private List<String> planners = new ArrayList<>();

    @Option(
            names = "--config",
            paramLabel = "NAME[:CPUS]=FLAGS",
            description = "Highwater with these flags for 'solve'. CPUS defaults to their --threads, or 1.")
    private List<String> highwaters = new ArrayList<>();

    List<Configuration> all() throws IOException {
        List<Configuration> all = new ArrayList<>();
        for (Path file : files) {
            all.addAll(Configurations.read(file));
        }
        planners.forEach(text -> all.add(Configurations.parse(text, "command")));
        highwaters.forEach(text -> all.add(Configurations.parse(text, "flags")));
        if (all.isEmpty()) {
            throw new UsageException("nothing to run: give --config, --planner or --configs");
        }
        return all;
    }
}

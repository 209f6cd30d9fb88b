package io.highwater.perf;

import io.highwater.perf.experiment.Configurations;
import io.highwater.perf.results.Configuration;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The three ways to name the configurations of an experiment, and the choice among them. */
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

    @Option(
            names = "--only",
            paramLabel = "NAME",
            description = "Run this configuration; give it once for each. Default: all.")
    private List<String> only = new ArrayList<>();

    List<Configuration> all() throws IOException {
        List<Configuration> all = new ArrayList<>();
        for (Path file : files) {
            all.addAll(Configurations.read(file, this::isChosen));
        }
        planners.forEach(text -> all.add(Configurations.parse(text, "command")));
        highwaters.forEach(text -> all.add(Configurations.parse(text, "flags")));
        all.removeIf(configuration -> !isChosen(configuration.name()));
        for (String name : only) {
            if (all.stream().map(Configuration::name).noneMatch(name::equals)) {
                throw new UsageException("--only: there is no configuration '" + name + "'");
            }
        }
        if (all.isEmpty()) {
            throw new UsageException("nothing to run: give --config, --planner or --configs");
        }
        return all;
    }

    private boolean isChosen(String name) {
        return only.isEmpty() || only.contains(name);
    }
}

package io.highwater.perf.experiment;

import static java.util.Objects.requireNonNullElse;

import io.highwater.perf.process.Invocation;
import io.highwater.perf.results.Configuration;
import io.highwater.perf.support.UsageException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The command lines of a run: its planner's, and its validators'. */
final class Commands {
    private Commands() {}

    static Invocation planner(String highwater, Run run) {
        Configuration configuration = run.configuration();
        Double work = run.limits().work();
        if (!configuration.command().isEmpty()) {
            if (work != null) {
                throw new UsageException("only Highwater has a work clock; run other planners without --work-limit");
            }
            return Template.fill(configuration.command(), placeholders(run), environment(configuration));
        }
        List<String> words = new ArrayList<>(List.of(launcher(highwater, configuration), "solve"));
        words.addAll(taskFiles(run));
        words.addAll(configuration.flags());
        if (configuration.flags().stream().noneMatch(flag -> flag.startsWith("--threads"))) {
            words.addAll(List.of("--threads", String.valueOf(configuration.cpus())));
        }
        words.addAll(List.of(
                "--time-limit",
                plain(run.limits().seconds()),
                "--memory-limit",
                run.limits().memoryMb() + "M"));
        if (work != null) {
            words.addAll(List.of("--work-limit", plain(work)));
        }
        words.addAll(List.of("--plan-file", RunDirectory.PLAN, "--stats-json", RunDirectory.STATS));
        return new Invocation(words, Invocation.NO_INPUT, environment(configuration));
    }

    /** The launcher that a configuration of Highwater solves with: its own, or else the experiment's. */
    static String launcher(String highwater, Configuration configuration) {
        return requireNonNullElse(configuration.highwater(), highwater);
    }

    static Invocation version(String highwater, Map<String, String> environment) {
        return new Invocation(List.of(highwater, "--version"), Invocation.NO_INPUT, environment);
    }

    static Invocation highwaterValidator(String highwater, Run run) {
        List<String> words = new ArrayList<>(List.of(highwater, "validate"));
        words.addAll(taskFiles(run));
        words.add(RunDirectory.PLAN);
        return new Invocation(words, Invocation.NO_INPUT, Map.of());
    }

    static Invocation outsideValidator(List<String> template, Run run) {
        return Template.fill(template, placeholders(run), Map.of());
    }

    static Map<String, String> environment(Configuration configuration) {
        Map<String, String> environment = new HashMap<>();
        if (configuration.javaOptions() != null) {
            environment.put("HIGHWATER_JAVA_OPTS", configuration.javaOptions());
        }
        if (configuration.javaHome() != null) {
            environment.put("JAVA_HOME", configuration.javaHome());
        }
        return environment;
    }

    private static List<String> taskFiles(Run run) {
        return run.task().domainFile() == null
                ? List.of(RunDirectory.SAS)
                : List.of(RunDirectory.DOMAIN, RunDirectory.PROBLEM);
    }

    private static Map<String, String> placeholders(Run run) {
        Map<String, String> values = new HashMap<>();
        if (run.task().domainFile() == null) {
            values.put("task", RunDirectory.SAS);
        } else {
            values.put("task", RunDirectory.PROBLEM);
            values.put("problem", RunDirectory.PROBLEM);
            values.put("domain", RunDirectory.DOMAIN);
        }
        values.put("plan", RunDirectory.PLAN);
        values.put("time_limit", plain(run.limits().seconds()));
        values.put("memory_limit", String.valueOf(run.limits().memoryMb()));
        values.put("threads", String.valueOf(run.configuration().cpus()));
        return values;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}

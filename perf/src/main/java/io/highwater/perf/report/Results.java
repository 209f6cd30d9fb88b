package io.highwater.perf.report;

import io.highwater.perf.results.Consistency;
import io.highwater.perf.results.RunKey;
import io.highwater.perf.results.RunRecord;
import io.highwater.perf.support.UsageException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The records of an experiment, by configuration and task. */
public final class Results {
    private final Map<String, Map<String, List<RunRecord>>> runs = new LinkedHashMap<>();
    private final Map<String, String> domainsByTask = new TreeMap<>();
    private final List<RunRecord> records;
    private final List<String> configurations;

    /** Keeps the configurations named in {@code only}, or all if it is empty, in the order in which they first ran. */
    public Results(List<RunRecord> all, List<String> only) {
        if (all.isEmpty()) {
            throw new UsageException("there are no runs to report on");
        }
        Consistency consistency = new Consistency();
        Set<RunKey> seen = new HashSet<>();
        for (RunRecord record : all) {
            consistency.check(record.task(), record.configuration(), record.limits());
            if (!seen.add(record.key())) {
                throw new UsageException(record.key() + " is recorded twice");
            }
            runs.computeIfAbsent(record.configuration().name(), name -> new HashMap<>())
                    .computeIfAbsent(record.task().name(), name -> new ArrayList<>())
                    .add(record);
        }
        if (!only.isEmpty()) {
            only.forEach(this::known);
            runs.keySet().retainAll(only);
        }
        configurations = List.copyOf(runs.keySet());
        records = all.stream()
                .filter(record -> runs.containsKey(record.configuration().name()))
                .toList();
        records.forEach(
                record -> domainsByTask.put(record.task().name(), record.task().domain()));
    }

    public List<String> configurations() {
        return configurations;
    }

    /** Returns the name if there is such a configuration, and throws if not. */
    public String known(String configuration) {
        if (!runs.containsKey(configuration)) {
            throw new UsageException("there is no configuration '" + configuration + "', only " + runs.keySet());
        }
        return configuration;
    }

    /** The first configuration that solved a task, since nothing can be compared with one that solved none. */
    public String defaultBaseline() {
        return configurations.stream()
                .filter(name -> coverage(name, tasks()) > 0)
                .findFirst()
                .orElse(configurations.get(0));
    }

    List<RunRecord> records(String configuration) {
        return records.stream()
                .filter(run -> run.configuration().name().equals(configuration))
                .toList();
    }

    /** Whether a configuration reports its work, as Highwater's agile search does and other planners do not. */
    boolean hasWork(String configuration) {
        return records(configuration).stream().anyMatch(run -> Measure.WORK.of(run) != null);
    }

    double timeLimit(String configuration) {
        return records(configuration).get(0).limits().seconds();
    }

    List<RunRecord> records() {
        return records;
    }

    List<String> tasks() {
        return List.copyOf(domainsByTask.keySet());
    }

    Map<String, List<String>> tasksByDomain() {
        Map<String, List<String>> domains = new TreeMap<>();
        domainsByTask.forEach((task, domain) ->
                domains.computeIfAbsent(domain, name -> new ArrayList<>()).add(task));
        return domains;
    }

    Sample sample(String configuration, String task) {
        return new Sample(runs.getOrDefault(configuration, Map.of()).getOrDefault(task, List.of()));
    }

    /** The number of these tasks that a configuration solved, averaged over its repeats. */
    double coverage(String configuration, List<String> tasks) {
        return tasks.stream()
                .mapToDouble(task -> sample(configuration, task).coverage())
                .sum();
    }
}

package io.highwater.perf;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.perf.experiment.TaskLoader;
import io.highwater.perf.report.Markdown;
import io.highwater.perf.report.Table;
import io.highwater.perf.simulation.AgileSimulator;
import io.highwater.perf.simulation.Durations;
import io.highwater.perf.simulation.Observation;
import io.highwater.perf.simulation.Setting;
import io.highwater.perf.simulation.SimulationTables;
import io.highwater.perf.simulation.Simulator;
import io.highwater.perf.simulation.SpeedUpTables;
import io.highwater.perf.simulation.TimeToPlan;
import io.highwater.perf.simulation.Validity;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code highwater-perf simulate}. */
@Command(
        name = "simulate",
        sortOptions = false,
        description = "Simulates more cores than there are: runs the real engine with each evaluation stretched to a"
                + " timed wait, and prints what SGE and look-ahead add to the evaluation rate, or how much"
                + " sooner the agile search finds a plan.",
        footer = {
            "%nExamples:",
            "  highwater-perf simulate --workers 16,64 --rules obat tasks/",
            "  highwater-perf simulate --agile --workers 4,16,64 tasks/"
        })
final class SimulateCommand implements Callable<Integer> {
    private static final int MOST_WORKERS = 1024;
    private static final List<String> RULE_OPTIONS = List.of("--rules", "--time", "--lanes", "--generate-ms");
    private static final List<String> AGILE_OPTIONS = List.of("--repeats", "--min-evaluations", "--max-evaluations");

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--workers", split = ",", paramLabel = "N", description = "Default: 4,8,16,64.")
    private List<Integer> workers = List.of(4, 8, 16, 64);

    @Option(names = "--rules", split = ",", paramLabel = "RULE", description = "Default: obat,puhf3,kpgbfs.")
    private List<Eager> rules = List.of(Eager.OBAT, Eager.PUHF3, Eager.KPGBFS);

    @Option(names = "--wait-ms", paramLabel = "MS", description = "How long an evaluation lasts. Default: 5.")
    private double waitMillis = 5;

    @Option(names = "--lanes", paramLabel = "N", description = "The states in one evaluation. Default: 1.")
    private int lanes = 1;

    @Option(
            names = "--generate-ms",
            paramLabel = "MS",
            description = "How long generating a successor lasts. Default: 0.")
    private double generateMillis;

    @Option(
            names = "--time",
            paramLabel = "TIME",
            converter = Units.Seconds.class,
            description = "How long a search lasts. Default: 2s.")
    private double seconds = 2;

    @Option(
            names = "--max-workers",
            paramLabel = "N",
            description = "Searches run side by side up to this many workers in all; 1 runs them in turn. Default: 64.")
    private int maxWorkers = 64;

    @Option(
            names = "--agile",
            description = "Times the agile search to a plan, against one worker, in place of the rules.")
    private boolean agile;

    @Option(names = "--repeats", paramLabel = "N", description = "With --agile: searches for each median. Default: 5.")
    private int repeats = 5;

    @Option(
            names = "--min-evaluations",
            paramLabel = "N",
            description = "With --agile: leaves out a task that one worker solves with fewer. Default: 1000.")
    private int minEvaluations = 1000;

    @Option(
            names = "--max-evaluations",
            paramLabel = "N",
            description = "With --agile: leaves out a task for which one worker needs more. Default: 10000.")
    private int maxEvaluations = 10_000;

    @Parameters(arity = "1..*", paramLabel = "TASK", description = "SAS+ files, PDDL problems, or directories of them.")
    private List<Path> paths = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        checkOptions();
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Map<String, PackedTask> tasks = TaskLoader.loadAll(paths, warning -> err.println("warning: " + warning));
        List<Table> tables = agile ? simulateAgile(tasks, err) : simulateRules(tasks, err);
        tables.forEach(table -> out.println(Markdown.of(table)));
        return 0;
    }

    private List<Table> simulateAgile(Map<String, PackedTask> tasks, PrintWriter err)
            throws InterruptedException, ExecutionException {
        try (AgileSimulator simulator =
                new AgileSimulator(Math.round(waitMillis * 1e6), minEvaluations, maxEvaluations)) {
            for (Map.Entry<String, PackedTask> task : tasks.entrySet()) {
                AgileSimulator.Pilot pilot = simulator.offer(task.getKey(), task.getValue());
                err.println(task.getKey() + ": " + (pilot.solved() ? "a" : "no") + " plan after " + pilot.evaluations()
                        + " evaluations" + (pilot.admitted() ? "" : "; left out"));
            }
            List<TimeToPlan> runs = simulator.simulate(workers, repeats, maxWorkers);
            if (runs.isEmpty()) {
                throw new UsageException("one worker solves no task with " + minEvaluations + " to " + maxEvaluations
                        + " evaluations; change --min-evaluations or --max-evaluations");
            }
            Validity.agileWarnings(runs, waitMillis, Runtime.getRuntime().availableProcessors())
                    .forEach(warning -> err.println("warning: " + warning));
            return SpeedUpTables.of(runs);
        }
    }

    private List<Table> simulateRules(Map<String, PackedTask> tasks, PrintWriter err)
            throws InterruptedException, ExecutionException {
        List<Setting> settings = Setting.all(rules, workers);
        Durations durations = new Durations(Math.round(waitMillis * 1e6), lanes, Math.round(generateMillis * 1e6));
        Simulator simulator = new Simulator(durations, Math.round(seconds * 1e9), maxWorkers);
        List<Observation> observations = new ArrayList<>();
        for (Map.Entry<String, PackedTask> task : tasks.entrySet()) {
            List<Observation> runs = simulator.simulate(task.getValue(), settings);
            observations.addAll(runs);
            err.println(String.format(
                    Locale.ROOT,
                    "[%d/%d] %s: at most %.2f CPUs busy",
                    observations.size() / settings.size(),
                    tasks.size(),
                    task.getKey(),
                    Validity.peakCores(runs)));
            Validity.warnings(runs, waitMillis, Runtime.getRuntime().availableProcessors())
                    .forEach(warning -> err.println("warning: " + task.getKey() + ": " + warning));
        }
        return SimulationTables.of(settings, observations, durations);
    }

    private void checkOptions() {
        if (workers.isEmpty() || workers.stream().anyMatch(count -> count < 1 || count > MOST_WORKERS)) {
            throw new UsageException("--workers must be from 1 to " + MOST_WORKERS + ", not " + workers);
        }
        if (rules.isEmpty()) {
            throw new UsageException("--rules must name a rule");
        }
        if (lanes < 1 || lanes > Evaluator.MAX_BATCH) {
            throw new UsageException("--lanes must be from 1 to " + Evaluator.MAX_BATCH + ", not " + lanes);
        }
        if (!(generateMillis >= 0 && generateMillis < seconds * 1000)) {
            throw new UsageException("--generate-ms must be 0 or more and shorter than --time, not " + generateMillis);
        }
        if (maxWorkers < 1) {
            throw new UsageException("--max-workers must be at least 1, not " + maxWorkers);
        }
        if (repeats < 1) {
            throw new UsageException("--repeats must be at least 1, not " + repeats);
        }
        if (minEvaluations < 1 || minEvaluations > maxEvaluations) {
            throw new UsageException("--min-evaluations must be from 1 to --max-evaluations, not " + minEvaluations);
        }
        for (String option : agile ? RULE_OPTIONS : AGILE_OPTIONS) {
            if (requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(option)) {
                throw new UsageException(option + (agile ? " does not go with" : " needs") + " --agile");
            }
        }
        if (!(waitMillis > 0 && waitMillis < seconds * 1000)) {
            throw new UsageException("--wait-ms must be above 0 and shorter than --time, not " + waitMillis);
        }
    }
}

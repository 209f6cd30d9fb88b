package io.highwater.perf;

import static java.util.Objects.requireNonNull;

import io.highwater.perf.compare.Answer;
import io.highwater.perf.compare.Build;
import io.highwater.perf.experiment.Task;
import io.highwater.perf.experiment.Tasks;
import io.highwater.perf.process.ProcessRunner;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code highwater-perf clock}. */
@Command(
        name = "clock",
        sortOptions = false,
        description =
                "Checks the work clock: prints each domain's seconds of search for one second of work, on one thread in a warm JVM."
                        + " Exits with 1 if a domain is off by more than the factor, or if none could be measured.",
        footer = {"%nExample:", "  highwater-perf clock --work-limit 1 tasks/"})
final class ClockCommand implements Callable<Integer> {
    /** A search with less work and less time than this, in seconds, is mostly its own start. */
    private static final double LEAST_SECONDS = 0.1;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "TASK", description = "SAS+ files, PDDL problems, or directories of them.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private LauncherOption launcher = new LauncherOption();

    @Option(names = "--factor", paramLabel = "F", description = "How far the clock may be off, either way. Default: 3.")
    private double factor = 3;

    @Mixin
    private LimitOptions limitOptions = new LimitOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!(factor >= 1)) {
            throw new UsageException("the factor must be 1 or more");
        }
        Build build = new Build(launcher.executable(), List.of(), limitOptions.forCpus(1), limitOptions.graceSeconds());
        ProcessRunner.checkTools();
        List<Task> tasks = Tasks.find(paths);
        // The first round warms the JVM up.
        List<Task> twice = new ArrayList<>(tasks);
        twice.addAll(tasks);
        Build.Batch batch = build.solve(twice);
        if (batch.failure() != null) {
            throw new UsageException("the planner " + batch.failure());
        }
        Map<String, double[]> sums = new TreeMap<>();
        for (int i = 0; i < tasks.size(); i++) {
            Answer answer = requireNonNull(batch.answers().get(tasks.size() + i));
            double[] sum = sums.computeIfAbsent(tasks.get(i).info().domain(), domain -> new double[2]);
            sum[0] += answer.statistic("search_seconds").asDouble();
            sum[1] += answer.statistic("work").asDouble();
        }
        return report(sums);
    }

    /** The sums are each domain's seconds of search and of work. */
    private int report(Map<String, double[]> sums) {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        int measured = 0;
        int off = 0;
        for (Map.Entry<String, double[]> domain : sums.entrySet()) {
            double[] sum = domain.getValue();
            if (Math.max(sum[0], sum[1]) >= LEAST_SECONDS) {
                double ratio = sum[0] / sum[1];
                boolean isOff = ratio > factor || ratio < 1 / factor;
                out.printf(Locale.ROOT, "%6.2f  %s%s%n", ratio, domain.getKey(), isOff ? " is off" : "");
                measured++;
                off += isOff ? 1 : 0;
            }
        }
        out.println(sums.size() + " domain(s): " + (measured - off) + " within the factor, " + off + " off, "
                + (sums.size() - measured) + " too quick to measure.");
        return measured > 0 && off == 0 ? 0 : Main.INCOMPLETE;
    }
}

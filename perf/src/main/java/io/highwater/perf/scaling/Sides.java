package io.highwater.perf.scaling;

import com.fasterxml.jackson.databind.JsonNode;
import io.highwater.perf.experiment.Task;
import io.highwater.perf.process.Invocation;
import io.highwater.perf.process.ProcessRunner;
import io.highwater.perf.support.Directories;
import io.highwater.perf.support.Json;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs the sides of a round, as whole processes.
 *
 * @param cpus two or more
 * @param seconds the time limit of each run
 */
public record Sides(String launcher, List<Integer> cpus, double seconds) {
    /** How long a run may outlast its limit. */
    private static final double GRACE_SECONDS = 30;

    /** The one thread has all the CPUs, so that the JVM's compilers are no more in its way than in that of several. */
    public Round run(Task task, List<String> flags) throws IOException, InterruptedException {
        Rate one = rate(task, flags, 1, cpus);
        Rate processes = rateOfProcesses(task, flags);
        double roundTrip = RoundTrip.nanos(cpus.get(0), cpus.get(1));
        Rate threads = rate(task, flags, cpus.size(), cpus);
        boolean endedEarly = one.endedEarly || processes.endedEarly || threads.endedEarly;
        return new Round(one.perSecond, processes.perSecond, threads.perSecond, roundTrip, endedEarly);
    }

    private record Rate(double perSecond, boolean endedEarly) {
        Rate plus(Rate other) {
            return new Rate(perSecond + other.perSecond, endedEarly || other.endedEarly);
        }
    }

    private Rate rateOfProcesses(Task task, List<String> flags) throws IOException, InterruptedException {
        List<Callable<Rate>> runs = new ArrayList<>();
        cpus.forEach(cpu -> runs.add(() -> rate(task, flags, 1, List.of(cpu))));
        ExecutorService threads = Executors.newFixedThreadPool(cpus.size());
        try {
            Rate sum = new Rate(0, false);
            for (Future<Rate> run : threads.invokeAll(runs)) {
                sum = sum.plus(run.get());
            }
            return sum;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IOException(e.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    private Rate rate(Task task, List<String> flags, int threads, List<Integer> on)
            throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(launcher, "solve", "--quiet", "--stats-json", "stats.json"));
        words.addAll(List.of("--threads", "" + threads, "--time-limit", "" + seconds));
        words.addAll(flags);
        if (task.domainFile() != null) {
            words.add(task.domainFile());
        }
        words.add(task.info().file());
        Path directory = Files.createTempDirectory("highwater-scale");
        try {
            Path log = directory.resolve("log");
            new ProcessRunner(directory, on)
                    .run(
                            new Invocation(words, Invocation.NO_INPUT, Map.of()),
                            log,
                            seconds + GRACE_SECONDS,
                            Long.MAX_VALUE,
                            ProcessRunner.Observer.NONE);
            Path statistics = directory.resolve("stats.json");
            JsonNode json = Files.exists(statistics)
                    ? Json.MAPPER.readTree(statistics.toFile())
                    : Json.MAPPER.createObjectNode();
            double rate = json.path("evaluated").asDouble()
                    / json.path("search_seconds").asDouble();
            if (!(rate > 0 && Double.isFinite(rate))) {
                throw new UsageException(task.info().name() + ": no state was evaluated with '"
                        + String.join(" ", flags) + "':\n"
                        + Files.readString(log).strip());
            }
            return new Rate(rate, !json.path("outcome").asText().equals("out_of_time"));
        } finally {
            Directories.delete(directory);
        }
    }
}

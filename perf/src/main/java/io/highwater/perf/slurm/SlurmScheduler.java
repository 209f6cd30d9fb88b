package io.highwater.perf.slurm;

import io.highwater.perf.experiment.Harness;
import io.highwater.perf.experiment.Ledger;
import io.highwater.perf.experiment.Run;
import io.highwater.perf.experiment.Scheduler;
import io.highwater.perf.process.Captured;
import io.highwater.perf.results.Consistency;
import io.highwater.perf.results.RunKey;
import io.highwater.perf.support.Directories;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Submits runs as job arrays and waits for their records. It first takes over the arrays of an earlier invocation, so
 * that a run is never queued twice. Each run is submitted at most once per invocation: a cancelled job stays cancelled
 * until the user starts the experiment again.
 */
public final class SlurmScheduler implements Scheduler {
    private final Slurm slurm;
    private final int maxQueued;
    private final double pollSeconds;
    private final List<Submission> submissions = new ArrayList<>();

    public SlurmScheduler(Slurm slurm, int maxQueued, double pollSeconds) {
        this.slurm = slurm;
        this.maxQueued = maxQueued;
        this.pollSeconds = pollSeconds;
    }

    @Override
    public void perform(List<Run> runs, Harness harness, Ledger ledger) throws IOException, InterruptedException {
        int arraySize = Math.min(slurm.maxArraySize(), maxQueued);
        Path parent = harness.directory().resolve("slurm");
        takeOver(parent, runs, ledger);
        Map<RunKey, Run> waiting = new LinkedHashMap<>();
        runs.forEach(run -> waiting.put(run.key(), run));
        while (true) {
            waiting.keySet().removeIf(ledger::has);
            // A job taken over alive is this invocation's one attempt at its runs.
            submissions.stream()
                    .filter(Submission::seenInQueue)
                    .forEach(submission -> submission.outstanding().forEach(run -> waiting.remove(run.key())));
            for (List<Run> next : split(notQueued(waiting.values()), arraySize)) {
                if (queued().count() + next.size() > maxQueued) {
                    break;
                }
                submit(JobArray.create(parent, next, harness), next, harness, ledger);
                next.forEach(run -> waiting.remove(run.key()));
            }
            if (submissions.isEmpty()) {
                return;
            }
            Thread.sleep((long) (pollSeconds * 1000));
            settle(ledger);
        }
    }

    /** Splits runs into arrays of at most {@code size}, each with one number of CPUs and so one memory limit. */
    private static List<List<Run>> split(List<Run> runs, int size) {
        List<List<Run>> arrays = new ArrayList<>();
        Map<Integer, List<Run>> filling = new HashMap<>();
        for (Run run : runs) {
            List<Run> array = filling.get(run.configuration().cpus());
            if (array == null || array.size() == size) {
                array = new ArrayList<>();
                arrays.add(array);
                filling.put(run.configuration().cpus(), array);
            }
            array.add(run);
        }
        return arrays;
    }

    private void takeOver(Path parent, List<Run> runs, Ledger ledger) throws IOException, InterruptedException {
        for (Path directory : Directories.list(parent)) {
            submissions.add(new Submission(new JobArray(directory)));
        }
        Consistency consistency = new Consistency();
        Stream.concat(queued(), runs.stream())
                .forEach(run -> consistency.check(run.task().info(), run.configuration(), run.limits()));
        settle(ledger);
        if (!submissions.isEmpty()) {
            ledger.say("Taking over " + queued().count() + " runs submitted earlier");
        }
    }

    private void submit(JobArray array, List<Run> runs, Harness harness, Ledger ledger)
            throws IOException, InterruptedException {
        // If sbatch fails, the directory stays: the job may have been queued all the same.
        String id = slurm.submit(array, runs, harness);
        submissions.add(new Submission(array));
        ledger.say("Submitted job " + id + " with " + runs.size() + " runs");
    }

    private void settle(Ledger ledger) throws IOException, InterruptedException {
        Captured queue = slurm.queue();
        if (queue.exitCode() != 0) {
            ledger.say("squeue failed, and will be asked again: " + queue.output());
            return;
        }
        Set<String> names = queue.output().lines().map(String::strip).collect(Collectors.toSet());
        for (Submission submission : List.copyOf(submissions)) {
            if (submission.settle(names, ledger)) {
                submissions.remove(submission);
            }
        }
    }

    private Stream<Run> queued() {
        return submissions.stream().flatMap(submission -> submission.outstanding().stream());
    }

    private List<Run> notQueued(Collection<Run> runs) {
        Set<RunKey> queued = queued().map(Run::key).collect(Collectors.toSet());
        return runs.stream().filter(run -> !queued.contains(run.key())).toList();
    }
}

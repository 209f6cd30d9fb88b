package io.highwater.perf;

import io.highwater.perf.slurm.Slurm;
import io.highwater.perf.slurm.SlurmScheduler;
import io.highwater.perf.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that send an experiment to a cluster. */
final class SlurmOptions {
    @Option(names = "--slurm", required = true, description = "Submit the runs as Slurm job arrays and wait for them.")
    boolean enabled;

    @Option(names = "--partition", paramLabel = "NAME", description = "The partition to submit to.")
    private @Nullable String partition;

    @Option(names = "--account", paramLabel = "NAME", description = "The account to charge.")
    private @Nullable String account;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "One more option for sbatch, such as --sbatch=--exclusive.")
    private List<String> extra = new ArrayList<>();

    @Option(
            names = "--max-queued",
            paramLabel = "N",
            description = "The most jobs to have in the queue at once. Default: 5000.")
    private int maxQueued = 5000;

    @Option(
            names = "--poll",
            paramLabel = "TIME",
            converter = Units.Seconds.class,
            description = "The time between two looks at the queue. Default: 30s.")
    private double pollSeconds = 30;

    SlurmScheduler scheduler() {
        if (maxQueued < 1 || pollSeconds <= 0) {
            throw new UsageException("--max-queued and --poll must be above zero");
        }
        List<String> options = new ArrayList<>();
        if (partition != null) {
            options.add("--partition=" + partition);
        }
        if (account != null) {
            options.add("--account=" + account);
        }
        options.addAll(extra);
        return new SlurmScheduler(new Slurm(options, SlurmJobCommand.invocation()), maxQueued, pollSeconds);
    }
}

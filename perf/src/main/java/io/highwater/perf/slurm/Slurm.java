package io.highwater.perf.slurm;

import io.highwater.perf.experiment.Harness;
import io.highwater.perf.experiment.Run;
import io.highwater.perf.process.Captured;
import io.highwater.perf.support.Executables;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Slurm's client programs.
 *
 * @param options what the user adds to each {@code sbatch} call
 * @param jobCommand the command that performs one element of an array, given its index
 */
public record Slurm(List<String> options, List<String> jobCommand) {
    /** The script holds no text of the user's: the command reaches it as arguments. */
    private static final String SCRIPT = "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n";

    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?:MaxArraySize\\s*= |max_array_tasks=)(\\d+)");
    private static final int RUNNER_MEGABYTES = 512;
    private static final int STAGING_SECONDS = 60;

    /** The most elements that an array may have. Indexes start at 0 and stay below MaxArraySize. */
    int maxArraySize() throws IOException, InterruptedException {
        List.of("sbatch", "squeue", "scontrol").forEach(Executables::locate);
        String config =
                Captured.run(List.of("scontrol", "show", "config"), Map.of()).orFail("scontrol show config");
        int size = ARRAY_LIMIT
                .matcher(config)
                .results()
                .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                .min()
                .orElse(0);
        if (size == 0) {
            throw new UsageException("this cluster does not allow job arrays: see MaxArraySize");
        }
        return size;
    }

    /** The names of the user's jobs that have not ended, one a line. */
    Captured queue() throws IOException, InterruptedException {
        return Captured.run(List.of("squeue", "--me", "--all", "--noheader", "--format=%j"), Map.of());
    }

    /** Submits runs that all need the same resources, and returns the job's id. */
    String submit(JobArray array, List<Run> runs, Harness harness) throws IOException, InterruptedException {
        Run run = runs.get(0);
        Path script = Files.writeString(array.directory().resolve("job.sh"), SCRIPT);
        List<String> words = new ArrayList<>(List.of(
                "sbatch",
                "--parsable",
                "--ntasks=1",
                "--cpus-per-task=" + run.configuration().cpus(),
                "--mem=" + (run.fatalKilobytes() / 1024 + RUNNER_MEGABYTES) + "M",
                "--time=" + (long) Math.ceil((harness.longestSeconds(run) + STAGING_SECONDS) / 60)));
        // The last of two options wins: the user may change the requests above, but nothing below.
        words.addAll(options);
        words.addAll(List.of(
                "--job-name=" + array.name(),
                "--array=0-" + (runs.size() - 1),
                "--chdir=" + array.directory(),
                "--output=" + JobArray.LOG_PATTERN,
                script.toString()));
        words.addAll(jobCommand);
        String output = Captured.run(words, Map.of()).orFail("sbatch");
        return output.substring(output.lastIndexOf('\n') + 1).replaceFirst(";.*", "");
    }
}

package io.highwater.perf;

import io.highwater.perf.slurm.JobArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What each element of a job array runs on its node. */
@Command(name = "slurm-job", hidden = true)
final class SlurmJobCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "INDEX")
    private int index;

    /** The command that starts this one, less the index. */
    static List<String> invocation() {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Path.of(System.getProperty("java.class.path")).toAbsolutePath().toString(),
                Main.class.getName(),
                "slurm-job");
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        new JobArray(Path.of("").toAbsolutePath()).perform(index);
        return 0;
    }
}

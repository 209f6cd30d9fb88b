package io.highwater.perf.slurm;

import io.highwater.perf.experiment.Harness;
import io.highwater.perf.experiment.Ledger;
import io.highwater.perf.experiment.Logs;
import io.highwater.perf.experiment.Run;
import io.highwater.perf.process.Cpus;
import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import io.highwater.perf.support.Directories;
import io.highwater.perf.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/**
 * The directory of one job array: {@code N.job} says what element N is to do, and {@code N.record} appears, whole, once
 * it has done so. The directory's name is also the job's, so a later invocation can find the job without having seen
 * its id.
 */
public record JobArray(Path directory) {
    static final String LOG_PATTERN = "%a.log";

    private static final String JOB = ".job";
    private static final String RECORD = ".record";
    private static final long CANCELLATION_MILLIS = 2000;

    /** All that a node needs to perform a run. */
    record Job(Harness harness, Run run) {}

    static JobArray create(Path parent, List<Run> runs, Harness harness) throws IOException {
        JobArray array = new JobArray(Files.createDirectories(parent.resolve("highwater-" + UUID.randomUUID())));
        for (int index = 0; index < runs.size(); index++) {
            array.publish(index + JOB, new Job(harness, runs.get(index)));
        }
        return array;
    }

    String name() {
        return directory.toFile().getName();
    }

    /** Performs one element. Slurm has chosen its CPUs. */
    public void perform(int index) throws IOException, InterruptedException {
        Job job = job(index);
        RunRecord record = job.harness().perform(job.run(), Cpus.allowed());
        if (record.outcome() != Outcome.SOLVED) {
            // A cancellation may reach the planner just before it reaches us. That is a lost job, not a result.
            Thread.sleep(CANCELLATION_MILLIS);
        }
        publish(index + RECORD, record);
    }

    /** The runs whose records have not been collected, by index. */
    Map<Integer, Run> outstanding() throws IOException {
        Map<Integer, Run> runs = new TreeMap<>();
        for (Path file : Directories.list(directory)) {
            String name = file.toFile().getName();
            if (name.endsWith(JOB)) {
                int index = Integer.parseInt(name.substring(0, name.length() - JOB.length()));
                runs.put(index, job(index).run());
            }
        }
        return runs;
    }

    /** Enters an element's record in the ledger, if it has arrived. */
    boolean collect(int index, Ledger ledger) throws IOException {
        Path record = directory.resolve(index + RECORD);
        if (!Files.exists(record)) {
            return false;
        }
        ledger.enter(Json.MAPPER.readValue(record.toFile(), RunRecord.class));
        Files.delete(directory.resolve(index + JOB));
        return true;
    }

    /** The last thing that Slurm or the job said about an element. */
    String lastWords(int index) throws IOException {
        return Logs.lastLine(directory.resolve(LOG_PATTERN.replace("%a", String.valueOf(index))));
    }

    private Job job(int index) throws IOException {
        return Json.MAPPER.readValue(directory.resolve(index + JOB).toFile(), Job.class);
    }

    private void publish(String name, Object value) throws IOException {
        Path partial = Files.write(directory.resolve(name + ".partial"), Json.MAPPER.writeValueAsBytes(value));
        Files.move(partial, directory.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
}

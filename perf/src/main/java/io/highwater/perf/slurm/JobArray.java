package io.highwater.perf.slurm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.highwater.perf.experiment.Harness;
import io.highwater.perf.experiment.Logs;
import io.highwater.perf.experiment.Run;
import io.highwater.perf.process.Cpus;
import io.highwater.perf.results.Migration;
import io.highwater.perf.results.ResultsReader;
import io.highwater.perf.results.RunRecord;
import io.highwater.perf.support.Directories;
import io.highwater.perf.support.Json;
import io.highwater.perf.support.JsonErrors;
import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/**
 * The directory of one job array: {@code N.job} says what element N is to do, and {@code N.record} appears, whole, once
 * it has done so. The directory's name is also the job's, so a later invocation can find the job without having seen
 * its id. The file {@code queue} says where to look for it, and {@code ended} that it is believed to be gone.
 */
public record JobArray(Path directory) {
    static final String LOG_PATTERN = "%a.log";

    private static final String NAME_PREFIX = "highwater-";
    private static final String QUEUE = "queue";
    private static final String ENDED = "ended";
    private static final String JOB = ".job";
    private static final String RECORD = ".record";
    private static final long CANCELLATION_MILLIS = 2000;

    /** All that a node needs to perform a run. */
    record Job(Harness harness, Run run) {}

    /** The arrays of the experiment whose runs have their directories in {@code runsDirectory}. */
    static List<JobArray> allIn(Path runsDirectory) throws IOException {
        return Directories.list(parent(runsDirectory)).stream()
                .map(JobArray::new)
                .filter(array -> array.name().startsWith(NAME_PREFIX) && Files.isDirectory(array.directory()))
                .toList();
    }

    private static Path parent(Path runsDirectory) {
        return runsDirectory.resolve("slurm");
    }

    static JobArray create(List<Run> runs, Harness harness) throws IOException {
        JobArray array = new JobArray(
                Files.createDirectories(parent(harness.directory()).resolve(NAME_PREFIX + UUID.randomUUID())));
        for (int index = 0; index < runs.size(); index++) {
            array.publish(index + JOB, new Job(harness, runs.get(index)));
        }
        return array;
    }

    String name() {
        return directory.toFile().getName();
    }

    void noteQueue(Queue queue) throws IOException {
        publish(QUEUE, queue);
    }

    /** Where the job was submitted. Release 0.1.0 did not note it, so for its arrays the caller's guess stands. */
    Queue queue(Queue guess) throws IOException {
        return Files.exists(directory.resolve(QUEUE)) ? read(QUEUE, Queue.class) : guess;
    }

    void setEnded(boolean ended) throws IOException {
        if (ended) {
            Files.writeString(directory.resolve(ENDED), "");
        } else {
            Files.deleteIfExists(directory.resolve(ENDED));
        }
    }

    boolean ended() {
        return Files.exists(directory.resolve(ENDED));
    }

    /** Performs one element. Slurm has chosen its CPUs. */
    public void perform(int index) throws IOException, InterruptedException {
        Job job = job(index);
        RunRecord record = job.harness().perform(job.run(), Cpus.allowed());
        // A cancellation may reach the planner just before it reaches us, and an anytime planner then ends as if it
        // had finished. That is a lost job, not a result, so give the signal time to arrive.
        Thread.sleep(CANCELLATION_MILLIS);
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

    /** An element's record, if it has arrived. */
    Optional<RunRecord> record(int index) throws IOException {
        Path file = directory.resolve(index + RECORD);
        return Files.exists(file) ? ResultsReader.read(file).stream().findFirst() : Optional.empty();
    }

    /** Notes that an element's record is in the results file. */
    void markCollected(int index) throws IOException {
        Files.delete(directory.resolve(index + JOB));
    }

    /** The last thing that Slurm or the job said about an element. */
    String lastWords(int index) throws IOException {
        return Logs.lastLine(directory.resolve(LOG_PATTERN.replace("%a", String.valueOf(index))));
    }

    private Job job(int index) throws IOException {
        return read(index + JOB, Job.class);
    }

    private <T> T read(String name, Class<T> type) throws IOException {
        Path file = directory.resolve(name);
        try {
            JsonNode node = Json.MAPPER.readTree(Files.readAllBytes(file));
            Migration.completeRun(node.path("run"));
            return Json.MAPPER.treeToValue(node, type);
        } catch (JsonProcessingException e) {
            throw new UsageException(file + ": " + JsonErrors.explain(e));
        }
    }

    private void publish(String name, Object value) throws IOException {
        Path partial = Files.write(directory.resolve(name + ".partial"), Json.MAPPER.writeValueAsBytes(value));
        Files.move(partial, directory.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
}

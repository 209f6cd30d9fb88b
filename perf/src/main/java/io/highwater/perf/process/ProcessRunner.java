package io.highwater.perf.process;

import io.highwater.perf.support.Executables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs programs in one directory on given CPUs, and kills those that take too long or grow too large.
 *
 * <p>Nothing outlives its run. The program leads a new process group, in which a watcher blocks on a pipe from this
 * JVM and kills the group once the pipe closes. That happens when the run ends, and also when this JVM dies, even of
 * SIGKILL. The new session also keeps Ctrl-C from the planner, whose reaction would pass for a result.
 *
 * <p>A shell in another session waits for the program and then copies its own /proc/PID/stat, because the kernel gives
 * the CPU time of a process that has ended only to its parent.
 */
public final class ProcessRunner {
    /** The shell's own stderr is dropped, since it would add a line such as "Killed" to the program's log. */
    private static final String TIMED = "copy=$1; shift; exec 2>/dev/null; (exec \"$@\" 2>&1); code=$?;"
            + " read -r stat </proc/$$/stat; echo \"$stat\" >\"$copy\"; exit $code";

    private static final String WATCHED =
            "exec 3<&0 <\"$1\"; shift; ( (read -r line <&3; kill -s KILL 0) & ); exec \"$@\" 3<&-";
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final int LOOKS_PER_SAMPLE = 10;

    /** Follows a program while it runs. */
    public interface Observer {
        Observer NONE = () -> {};

        /** Called about every 25 ms. */
        void look() throws IOException;
    }

    /** Why a program stopped. */
    public enum Ending {
        EXITED,
        KILLED_FOR_TIME,
        KILLED_FOR_MEMORY
    }

    /**
     * How a program ended.
     *
     * @param code its exit code; 128 plus the number of a signal
     * @param peakKilobytes the most resident memory that its processes were seen to hold; 0 if it ended before a sample
     * @param cpuSeconds the user and system time of its processes
     * @param otherCpuSeconds the time that anything else took on its CPUs; null if unknown
     */
    public record Exit(
            Ending ending,
            int code,
            double wallSeconds,
            long peakKilobytes,
            double cpuSeconds,
            @Nullable Double otherCpuSeconds) {}

    private final Path directory;
    private final List<Integer> cpus;

    public ProcessRunner(Path directory, List<Integer> cpus) {
        this.directory = directory;
        this.cpus = cpus;
    }

    /** Throws unless the programs that supervision relies on are installed. */
    public static void checkTools() {
        List.of("setsid", "sh", "taskset").forEach(Executables::locate);
    }

    /** Runs a program to its end, with its standard output and standard error in {@code log}. */
    public Exit run(Invocation invocation, Path log, double seconds, long kilobytes, Observer observer)
            throws IOException, InterruptedException {
        Path stat = directory.resolve(log.getFileName() + ".stat").toAbsolutePath();
        List<String> words = new ArrayList<>(List.of("setsid", "sh", "-c", TIMED, "sh", stat.toString()));
        words.addAll(
                List.of("setsid", "sh", "-c", WATCHED, "sh", invocation.input(), "taskset", "-c", Cpus.format(cpus)));
        words.addAll(invocation.words());
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(invocation.environment());

        CpuGauge cpu = new CpuGauge(cpus);
        long start = System.nanoTime();
        Process process = builder.start();
        MemoryGauge memory = new MemoryGauge(kilobytes);
        Ending ending;
        double wallSeconds;
        try {
            ending = await(process, start, (long) (seconds * 1e9), memory, cpu, observer);
            wallSeconds = Math.round((System.nanoTime() - start) / 1e3) / 1e6;
            cpu.sample(tree(process));
        } finally {
            // The list also catches descendants that have moved to a process group of their own. The waiting
            // shell is spared: it ends once the program has gone and given back its memory.
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.getOutputStream().close();
            // Also when the observer has thrown, or the shell would write its copy after the caller has cleaned up.
            process.waitFor();
            cpu.sampleCopy(stat);
            Files.deleteIfExists(stat);
        }
        return new Exit(
                ending, process.exitValue(), wallSeconds, memory.peakKilobytes(), cpu.seconds(), cpu.otherSeconds());
    }

    private static Ending await(
            Process process, long start, long nanos, MemoryGauge memory, CpuGauge cpu, Observer observer)
            throws IOException, InterruptedException {
        for (long looks = 1; ; looks++) {
            long left = nanos - (System.nanoTime() - start);
            if (process.waitFor(Math.min(left, LOOK_NANOS), TimeUnit.NANOSECONDS)) {
                return Ending.EXITED;
            }
            if (left <= LOOK_NANOS) {
                return Ending.KILLED_FOR_TIME;
            }
            observer.look();
            if (looks % LOOKS_PER_SAMPLE == 0) {
                List<ProcessHandle> tree = tree(process);
                cpu.sample(tree);
                // The first is the waiting shell, whose memory is not the program's.
                if (memory.exceedsLimit(tree.subList(1, tree.size()))) {
                    return Ending.KILLED_FOR_MEMORY;
                }
            }
        }
    }

    private static List<ProcessHandle> tree(Process process) {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
    }
}

package io.highwater.perf.process;

import io.highwater.perf.support.Executables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs programs in one directory on given CPUs, and kills those that take too long or grow too large.
 *
 * <p>Nothing outlives its run. The program leads a new process group, in which a watcher blocks on a pipe from this
 * JVM and kills the group once the pipe closes. That happens when the run ends, and also when this JVM dies, even of
 * SIGKILL. The new session also keeps Ctrl-C from the planner, whose reaction would pass for a result.
 */
public final class ProcessRunner {
    private static final String WATCHED =
            "exec 3<&0 <\"$1\"; shift; ( (read -r line <&3; kill -s KILL 0) & ); exec \"$@\" 3<&-";
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final int LOOKS_PER_MEMORY_SAMPLE = 10;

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
     */
    public record Exit(Ending ending, int code, double wallSeconds, long peakKilobytes) {}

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
        List<String> words = new ArrayList<>(
                List.of("setsid", "sh", "-c", WATCHED, "sh", invocation.input(), "taskset", "-c", Cpus.format(cpus)));
        words.addAll(invocation.words());
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(invocation.environment());

        long start = System.nanoTime();
        Process process = builder.start();
        MemoryGauge memory = new MemoryGauge(kilobytes);
        Ending ending;
        double wallSeconds;
        try {
            ending = await(process, start, (long) (seconds * 1e9), memory, observer);
            wallSeconds = Math.round((System.nanoTime() - start) / 1e3) / 1e6;
        } finally {
            // The list also catches descendants that have moved to a process group of their own.
            tree(process).forEach(ProcessHandle::destroyForcibly);
            process.getOutputStream().close();
        }
        return new Exit(ending, process.waitFor(), wallSeconds, memory.peakKilobytes());
    }

    private static Ending await(Process process, long start, long nanos, MemoryGauge memory, Observer observer)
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
            if (looks % LOOKS_PER_MEMORY_SAMPLE == 0 && memory.exceedsLimit(tree(process))) {
                return Ending.KILLED_FOR_MEMORY;
            }
        }
    }

    private static List<ProcessHandle> tree(Process process) {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
    }
}

package io.highwater.stress;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Ends the suite when a <em>fork</em>, one of the JVMs in which jcstress runs a test, lives too long. jcstress times its
 * measured iterations, but not the trial runs before them, and would wait for ever for an actor that hangs in one.
 */
final class Watchdog {
    private static final int DUMP_SECONDS = 10;

    private final long limitSeconds;

    /** The age of each fork. It counts the watchdog's looks, so time for which the suite was suspended is left out. */
    private final Map<ProcessHandle, Integer> ageSeconds = new HashMap<>();

    private Watchdog(long limitSeconds) {
        this.limitSeconds = limitSeconds;
    }

    /** Starts to watch. From now on, this JVM also kills its forks when it exits. */
    static void start(long limitSeconds) {
        Runtime.getRuntime().addShutdownHook(new Thread(Watchdog::killForks));
        Thread thread = new Thread(new Watchdog(limitSeconds)::watch, "watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    private static void killForks() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    }

    private void watch() {
        try {
            while (true) {
                TimeUnit.SECONDS.sleep(1);
                List<ProcessHandle> forks = ProcessHandle.current().children().toList();
                ageSeconds.keySet().retainAll(forks);
                for (ProcessHandle fork : forks) {
                    if (ageSeconds.merge(fork, 1, Integer::sum) > limitSeconds) {
                        failSuite(fork);
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void failSuite(ProcessHandle fork) throws InterruptedException {
        System.err.println("\nerror: a test hangs: its JVM has not ended after " + limitSeconds + " s");
        try {
            printStacks(fork);
        } catch (IOException e) {
            System.err.println("Its threads cannot be shown: " + e.getMessage());
        }
        System.err.println("The suite has FAILED, and the remaining tests were not run.");
        System.exit(1);
    }

    /** Prints the stack of each thread that is in Highwater's code, which names the test and the place. */
    private static void printStacks(ProcessHandle fork) throws IOException, InterruptedException {
        Path dump = Files.createTempFile("highwater-threads", ".txt");
        try {
            String jcmd =
                    Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
            new ProcessBuilder(jcmd, Long.toString(fork.pid()), "Thread.print")
                    .redirectErrorStream(true)
                    .redirectOutput(dump.toFile())
                    .start()
                    .waitFor(DUMP_SECONDS, TimeUnit.SECONDS);
            for (String stack : new String(Files.readAllBytes(dump), StandardCharsets.UTF_8).split("\\R\\R", -1)) {
                if (stack.contains("at io.highwater.")) {
                    System.err.println(stack);
                }
            }
        } finally {
            Files.delete(dump);
        }
    }
}

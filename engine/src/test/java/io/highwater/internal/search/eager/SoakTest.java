package io.highwater.internal.search.eager;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many short searches in one JVM. It is a JVM of its own, so that it can track native memory and no other test adds any. */
class SoakTest {
    private static final int SEARCHES = 10_000;
    private static final int WARM_UP = 500;

    /** Less than the smallest object for each search. */
    private static final long HEAP_SLACK = 16L * SEARCHES;

    @Test
    void manySearchesLeaveNothingBehind(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("soak.log");
        Process soak = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:NativeMemoryTracking=summary",
                        "-XX:+UseSerialGC",
                        "-XX:MarkSweepDeadRatio=0",
                        "-Xmx64m",
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SoakTest.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(soak.waitFor(10, TimeUnit.MINUTES), "the soak hangs");
            assertEquals(0, soak.exitValue(), Files.readString(log));
            System.out.print(Files.readString(log));
        } finally {
            soak.destroyForcibly();
        }
    }

    public static void main(String[] arguments) throws JMException {
        Random random = new Random(1);
        // The first measurement loads the classes that measuring needs.
        Usage.now();
        runSearches(WARM_UP, random);
        Usage before = Usage.now();
        runSearches(SEARCHES, random);
        Usage after = Usage.now();
        System.out.println(SEARCHES + " searches took " + before + " to " + after);
        assertEquals(before.threads(), after.threads(), "threads");
        assertEquals(before.nativeBytes(), after.nativeBytes(), "native memory");
        assertTrue(after.heapBytes() - before.heapBytes() < HEAP_SLACK, "heap");
    }

    /** Half of the searches exhaust a ring, and half run on a random graph. */
    private static void runSearches(int count, Random random) {
        Eager[] algorithms = Eager.values();
        for (int i = 0; i < count; i++) {
            Setup setup = Setup.random(algorithms[i % algorithms.length], random);
            Graph graph = i % 2 == 0 ? Graph.ring(1 + random.nextInt(200)) : Graph.random(random, 40);
            SearchRun search = EagerCore.newRun(
                    new GraphProblem(graph, setup.lanes()),
                    setup.options(1 << 20),
                    WorkerThreads.standard(setup.threads(), worker -> {}));
            check(graph, setup, search.run());
        }
    }

    private static void check(Graph graph, Setup setup, SearchResult result) {
        Supplier<String> story = () -> setup + " on " + graph + ": " + result;
        List<Integer> sequential = TextbookGbfs.on(graph).expansions();
        boolean solvable = sequential.stream().anyMatch(graph::isGoal);
        assertEquals(solvable ? SearchOutcome.SOLVED : SearchOutcome.EXHAUSTED, result.outcome(), story);
        assertEquals(solvable, graph.isPlan(result.path()), story);
        if (!solvable || setup.algorithm() == Eager.GBFS) {
            int generated = sequential.stream()
                    .mapToInt(state -> graph.isGoal(state) ? 0 : graph.successors(state).length)
                    .sum();
            assertEquals(sequential.size(), result.statistics().get(Counter.EXPANDED), story);
            assertEquals(generated, result.statistics().get(Counter.GENERATED), story);
        }
    }

    private record Usage(long heapBytes, long nativeBytes, int threads) {
        /** The JVM books {@code Unsafe.allocateMemory} under "Other", and leaves the line out while that is zero. */
        private static final Pattern OTHER = Pattern.compile("Other \\(reserved=(\\d+)");

        static Usage now() throws JMException {
            String summary = (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "vmNativeMemory",
                            new Object[] {new String[] {"summary", "scale=b"}},
                            new String[] {String[].class.getName()});
            assertTrue(summary.contains("Java Heap"), summary);
            Matcher other = OTHER.matcher(summary);
            long nativeBytes = other.find() ? Long.parseLong(other.group(1)) : 0;
            ManagementFactory.getMemoryMXBean().gc();
            return new Usage(
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
                    nativeBytes,
                    ManagementFactory.getThreadMXBean().getThreadCount());
        }
    }
}

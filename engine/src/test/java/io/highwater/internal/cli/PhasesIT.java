package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sends a limit, a signal and a cancel into each {@link Phase}. The JVM's thread dumps, which SIGQUIT prints to stdout, show when a
 * run has got there. Shortening is too brief for that, and has its test in {@link LimitsIT}.
 */
@EnabledOnOs(OS.LINUX)
@Timeout(180)
class PhasesIT {
    /** A run should end within one second. This allows for a busy machine, and is still far less than the phases would last. */
    private static final double SLACK_SECONDS = 3;

    private static final String END_OF_DUMP = "JNI global refs";

    @TempDir
    Path directory;

    private static double now() {
        return System.nanoTime() / 1e9;
    }

    private static void assertEndedSoonAfter(double time) {
        double late = now() - time;

        assertTrue(late < SLACK_SECONDS, "it took " + late + " s");
    }

    /** Waits until a run is in a phase. Returns false if it ends first, as told by a text on stdout. */
    private boolean reaches(Run run, Phase phase, String end) throws Exception {
        // Before the JVM has started, SIGQUIT would end it.
        run.awaitThread("highwater-", true);
        for (String dump = ""; !dump.contains(phase.frame()); Thread.sleep(30)) {
            int start = run.stdout().length();
            Run.shell(directory, "kill -s QUIT $1", run.process.pid()).exitCode();
            do {
                String out = run.stdout();
                if (out.contains(end) || !run.process.isAlive()) {
                    return false;
                }
                dump = out.substring(start);
                Thread.sleep(2);
            } while (!dump.contains(END_OF_DUMP));
        }
        return true;
    }

    private Run solve(Phase phase, Path task, double timeLimit) throws IOException {
        Files.deleteIfExists(directory.resolve("work/sas_plan"));
        List<Object> arguments = new ArrayList<>(List.of(task, "--time-limit=" + timeLimit));
        phase.options().forEach(option -> arguments.add("--" + option));
        return new Run(directory, arguments.toArray());
    }

    private void assertEnds(Run run, int code, double stop) throws Exception {
        assertEquals(code, run.exitCode(), run.stderr());
        assertEndedSoonAfter(stop);
        assertTrue(run.stdout().contains("exit code: " + code), run.stderr());
        assertEquals(code == 0, Files.exists(directory.resolve("work/sas_plan")));
    }

    @ParameterizedTest
    @MethodSource("io.highwater.internal.cli.Phase#all")
    void aSignalAndALimitEndARun(Phase phase) throws Exception {

        Path task = phase.task().into(directory);
        double start = now();
        Run run = solve(phase, task, 100);
        assertTrue(reaches(run, phase, "exit code"), run.stderr());
        double signalled = now();
        run.process.toHandle().destroy();
        assertEnds(run, phase.hasAnswer() ? phase.codeAtLimit() : 143, signalled);

        double limit = signalled - start;
        do {
            limit = 1.3 * limit + 0.2;
            start = now();
            run = solve(phase, task, limit);
        } while (!reaches(run, phase, "exit code"));
        assertEnds(run, phase.codeAtLimit(), start + limit);
    }

    @ParameterizedTest
    @MethodSource("io.highwater.internal.cli.Phase#all")
    void aCancelALimitAndASignalEndARequestBesideSmallOnes(Phase phase) throws Exception {

        Path task = phase.task().into(directory);
        Run run = new Run(directory, "batch", "--jobs=2", "--memory-limit=3G");
        try (PrintStream in = new PrintStream(run.process.getOutputStream(), true, StandardCharsets.UTF_8)) {
            double start = now();
            in.println(request("cancelled", phase, task, 100));
            assertTrue(reaches(run, phase, "\"id\":\"cancelled\""), run.stderr());
            double limit = now() - start;
            solveSmall(run, in, "first");
            double cancelled = now();
            in.println("{\"cancel\": \"cancelled\"}");
            assertEquals(phase.hasAnswer() ? phase.codeAtLimit() : 130, exitCode(run, "cancelled"));
            assertEndedSoonAfter(cancelled);

            String id;
            do {
                limit = 1.3 * limit + 0.2;
                id = "limited to " + limit;
                start = now();
                in.println(request(id, phase, task, limit));
            } while (!reaches(run, phase, id));
            solveSmall(run, in, "second");
            assertEquals(phase.codeAtLimit(), exitCode(run, id));
            assertEndedSoonAfter(start + limit);

            in.println(request("signalled", phase, task, 100));
            assertTrue(reaches(run, phase, "\"id\":\"signalled\""));
            double signalled = now();
            run.process.toHandle().destroy();
            assertEquals(143, run.exitCode());
            assertEndedSoonAfter(signalled);
            assertEquals(phase.hasAnswer() ? phase.codeAtLimit() : 143, exitCode(run, "signalled"));
        }
    }

    private static String request(String id, Phase phase, Path task, double timeLimit) {
        StringBuilder json = new StringBuilder(
                "{\"id\": \"%s\", \"problem\": \"%s\", \"time_limit\": %s".formatted(id, task, timeLimit));
        for (String option : phase.options()) {
            json.append(", \"")
                    .append(option.contains("=") ? option.replace("=", "\": \"") + '"' : option + "\": true");
        }
        return json + "}";
    }

    private static void solveSmall(Run run, PrintStream in, String id) throws Exception {
        in.println("{\"id\": \"%s\", \"problem\": \"%s\", \"memory_limit\": 64}"
                .formatted(id, Run.example("harbour", "problem.pddl")));
        assertEquals(0, exitCode(run, id));
    }

    /** Waits for a request's answer. */
    private static int exitCode(Run run, String id) throws Exception {
        Pattern answer = Pattern.compile("\"id\":\"" + id + "\".*?\"exit_code\":(\\d+)");
        while (true) {
            boolean isAlive = run.process.isAlive();
            Matcher found = answer.matcher(run.stdout());
            if (found.find()) {
                return Integer.parseInt(found.group(1));
            }
            assertTrue(isAlive, run.stderr());
            Thread.sleep(5);
        }
    }

    /** The plan fills a pipe that nobody reads. */
    @ParameterizedTest
    @CsvSource({"TERM, 100, 143", "0, 3, 23"})
    void aRunEndsWhileItsOutputIsStuck(String signal, int limit, int code) throws Exception {
        Process process = new ProcessBuilder(
                        "bin/highwater",
                        Run.limitCase("long-plan").toString(),
                        "--plan-file=-",
                        "--time-limit=" + limit)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (InputStream out = process.getInputStream()) {
            assertEquals(1000, out.readNBytes(1000).length);
            assertEquals(
                    0,
                    Run.shell(directory, "kill -s $1 $2", signal, process.pid()).exitCode());
            assertTrue(process.waitFor(10, TimeUnit.SECONDS));
            assertEquals(code, process.exitValue());
        } finally {
            process.destroyForcibly();
        }
    }
}

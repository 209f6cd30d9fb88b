package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The launcher in a process of its own, as a user runs it. */
final class Run {
    private static final Path LAUNCHER = Path.of("bin/highwater").toAbsolutePath();
    private static final long PATIENCE_SECONDS = 120;

    final Process process;
    private final Path out;
    private final Path err;

    /** Starts in {@code directory/work}, which holds only what the process writes. */
    Run(Path directory, Object... arguments) throws IOException {
        this(LAUNCHER, directory, List.of(arguments));
    }

    Run(Path launcher, Path directory, List<Object> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        arguments.forEach(argument -> command.add(argument.toString()));
        out = Files.createTempFile(directory, "out", "");
        err = Files.createTempFile(directory, "err", "");
        process = new ProcessBuilder(command)
                .directory(Files.createDirectories(directory.resolve("work")).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    /** Runs a line of sh, in which {@code highwater} is the launcher and {@code $1}, {@code $2}... are the values. */
    static Run shell(Path directory, String line, Object... values) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("-c", "PATH=$0:$PATH; " + line, LAUNCHER.getParent()));
        arguments.addAll(List.of(values));
        return new Run(Path.of("sh"), directory, arguments);
    }

    /** Writes a task whose plans switch on that many lights, in any order, so that it has 2^lights states. */
    static Path lights(Path directory, int lights) throws IOException {
        Files.writeString(directory.resolve("domain.pddl"), """
                (define (domain d) (:requirements :adl) (:predicates (on ?x))
                  (:action switch :parameters (?x) :effect (on ?x)))""");
        return problem(directory, lights, "(forall (?x) (on ?x))");
    }

    /** The same, but a battery must be charged before each switch. The relaxation misses that, so no plan is soon proved optimal. */
    static Path batteryLights(Path directory, int lights) throws IOException {
        Files.writeString(directory.resolve("domain.pddl"), """
                (define (domain d) (:requirements :adl) (:predicates (on ?x) (charged))
                  (:action charge :effect (charged))
                  (:action switch :parameters (?x) :precondition (charged) :effect (and (on ?x) (not (charged)))))""");
        return problem(directory, lights, "(forall (?x) (on ?x))");
    }

    /** Writes a task with a plan of two steps, and twice objects^4 operators. */
    static Path quadruples(Path directory, int objects) throws IOException {
        Files.writeString(directory.resolve("domain.pddl"), """
                (define (domain d) (:predicates (p ?a ?b ?c ?d) (done))
                  (:action set :parameters (?a ?b ?c ?d) :effect (p ?a ?b ?c ?d))
                  (:action end :parameters (?a ?b ?c ?d) :precondition (p ?a ?b ?c ?d)
                    :effect (and (done) (not (p ?a ?b ?c ?d)))))""");
        return problem(directory, objects, "(done)");
    }

    /** Writes a task with 90^4 operators, for which the lifted search has a plan at once. */
    static Path crews(Path directory) throws IOException {
        Files.writeString(directory.resolve("domain.pddl"), """
                (define (domain d) (:predicates (busy ?a) (done))
                  (:action hire :parameters (?a ?b ?c ?d) :effect (and (busy ?a) (busy ?b) (busy ?c) (busy ?d)))
                  (:action work :parameters (?a) :precondition (busy ?a) :effect (and (done) (not (busy ?a)))))""");
        return problem(directory, 90, "(done)");
    }

    private static Path problem(Path directory, int objects, String goal) throws IOException {
        String names = IntStream.range(0, objects).mapToObj(i -> "o" + i).collect(Collectors.joining(" "));
        return Files.writeString(
                directory.resolve("problem-" + objects + ".pddl"),
                "(define (problem p) (:domain d) (:objects " + names + ") (:init) (:goal " + goal + "))");
    }

    static Path example(String name, String file) {
        return Path.of("../docs/examples", name, file).toAbsolutePath().normalize();
    }

    static Path tiles(String size) {
        return Path.of("src/test/resources/exhaustive/tiles-" + size + ".sas").toAbsolutePath();
    }

    static Path limitCase(String name) {
        return Path.of("src/test/resources/pddl/limits", name + ".pddl").toAbsolutePath();
    }

    /** Waits until the process has, or has not, a thread whose name starts so. Linux keeps 15 characters of a name. */
    void awaitThread(String prefix, boolean running) throws InterruptedException {
        while (process.isAlive() && hasThread(prefix) != running) {
            Thread.sleep(1);
        }
    }

    private boolean hasThread(String prefix) {
        File[] threads = new File("/proc/" + process.pid() + "/task").listFiles();
        for (File thread : threads == null ? new File[0] : threads) {
            try {
                if (Files.readString(thread.toPath().resolve("comm")).startsWith(prefix)) {
                    return true;
                }
            } catch (IOException e) {
                // That thread has just ended.
            }
        }
        return false;
    }

    /** Waits for the end, and checks that there was no stack trace. */
    int exitCode() throws IOException, InterruptedException {
        try {
            assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "the process hangs");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        assertFalse(stderr().contains("\tat "), stderr());
        return process.exitValue();
    }

    /** Waits until the process has said this on stderr. */
    void await(String text) throws IOException, InterruptedException {
        while (!stderr().contains(text)) {
            assertTrue(process.isAlive(), stderr());
            Thread.sleep(20);
        }
    }

    String stdout() throws IOException {
        return Files.readString(out);
    }

    String stderr() throws IOException {
        return Files.readString(err);
    }

    /** The number that follows a label at the start of a line on stdout. */
    long figure(String label) throws IOException {
        Matcher matcher = Pattern.compile("(?m)^" + label + " (\\d+)").matcher(stdout());
        assertTrue(matcher.find(), label + " is missing from " + stdout());
        return Long.parseLong(matcher.group(1));
    }
}

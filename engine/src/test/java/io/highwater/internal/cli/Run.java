package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

    static Path example(String name, String file) {
        return Path.of("../docs/examples", name, file).toAbsolutePath().normalize();
    }

    static Path tiles(String size) {
        return Path.of("src/test/resources/exhaustive/tiles-" + size + ".sas").toAbsolutePath();
    }

    /** Waits for the end, and checks that there was no stack trace. */
    int exitCode() throws IOException, InterruptedException {
        try {
            assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "the process hangs");
        } finally {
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

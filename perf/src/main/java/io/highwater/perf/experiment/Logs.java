package io.highwater.perf.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads what other programs wrote, which may be large and need not be valid UTF-8. */
public final class Logs {
    private static final int QUOTED_LENGTH = 300;

    private Logs() {}

    static BufferedReader open(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
    }

    public static void forEachLine(Path file, Consumer<String> action) throws IOException {
        try (BufferedReader reader = open(file)) {
            reader.lines().forEach(action);
        }
    }

    /** Whether a line of the file holds the text. */
    static boolean mentions(Path file, String text) throws IOException {
        try (BufferedReader reader = open(file)) {
            return reader.lines().anyMatch(line -> line.contains(text));
        }
    }

    /** The last line that is not blank, shortened to fit in a message. */
    public static String lastLine(Path file) throws IOException {
        StringBuilder last = new StringBuilder("no output");
        if (Files.exists(file)) {
            forEachLine(file, line -> {
                if (!line.isBlank()) {
                    last.setLength(0);
                    last.append(line, 0, Math.min(line.length(), QUOTED_LENGTH));
                }
            });
        }
        return last.toString().strip();
    }
}

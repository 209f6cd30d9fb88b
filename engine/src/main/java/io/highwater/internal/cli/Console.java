package io.highwater.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Results go to stdout; progress, notes, warnings and errors to stderr. Any thread may call. */
final class Console {
    private static final String ERASE_LINE = "\r\u001b[K";

    private final PrintStream out = stream(FileDescriptor.out);
    private final PrintStream err = stream(FileDescriptor.err);
    private boolean quiet;
    private boolean lineIsLive;

    private static PrintStream stream(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }

    /** Whether stderr is a terminal that can rewrite a line. */
    static boolean isTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return System.getenv("TERM") != null && hasConsole();
        }
    }

    /** From Java 22 to 24 there is a console even without a terminal; a stray live line is the only harm. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** Drops progress and notes from now on. */
    synchronized void beQuiet() {
        quiet = true;
    }

    /** Prints text that ends with a line break. */
    synchronized void result(String text) {
        eraseLiveLine();
        out.print(text);
    }

    synchronized void note(String message) {
        if (!quiet) {
            printError(message);
        }
    }

    /** Shows a line that the next output replaces. */
    synchronized void live(String message) {
        if (!quiet) {
            err.print(ERASE_LINE + message);
            lineIsLive = true;
        }
    }

    /** Says why a run turns out as it does, even when quiet. */
    void explain(String message) {
        printError(message);
    }

    void warn(String message) {
        printError("warning: " + message);
    }

    void error(String message) {
        printError("error: " + message);
    }

    private synchronized void printError(String line) {
        eraseLiveLine();
        err.println(line);
    }

    private void eraseLiveLine() {
        if (lineIsLive) {
            err.print(ERASE_LINE);
            lineIsLive = false;
        }
    }
}

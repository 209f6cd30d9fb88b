package io.highwater.internal.cli.report;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.platform.StandardStreams;
import io.highwater.internal.platform.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The two standard streams. <em>Results</em> go to stdout and errors to stderr. The <em>log</em>, which is progress,
 * notes and warnings, goes to stderr unless the user asks otherwise. Any thread may call.
 */
public final class Console {
    /** A standard stream. */
    public enum Stream {
        STDERR,
        STDOUT
    }

    public static final Option QUIET = Option.flag("--quiet", "Show no progress or notes.");
    public static final List<Option> OPTIONS = List.of(
            QUIET, Option.choice("--log", Stream.values(), Stream.STDERR, "Where progress, notes and warnings go"));

    private static final String ERASE_LINE = "\r\u001b[K";

    private final PrintStream out = stream(FileDescriptor.out);
    private final PrintStream err = stream(FileDescriptor.err);
    private boolean quiet;
    private boolean logsToStdout;
    private boolean stdoutIsTaken;
    private String resultPrefix = "";
    private boolean lineIsLive;

    private static PrintStream stream(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }

    /** Applies the {@link #OPTIONS}. */
    public synchronized void configure(Arguments arguments) throws UsageException {
        quiet = arguments.has("--quiet");
        logsToStdout = arguments.chosen("--log", Stream.values(), Stream.STDERR) == Stream.STDOUT;
    }

    /** Sends results to stderr from now on, so that stdout holds one document and nothing else. */
    public synchronized void sendResultsToStderr() {
        stdoutIsTaken = true;
    }

    /** Prints results as a plan file's comments from now on, so that stdout can be read as a plan. */
    public synchronized void commentResults() {
        resultPrefix = "; ";
    }

    /** Whether a {@link #live} line would be shown, given a terminal. */
    public synchronized boolean wantsLiveLine() {
        return !quiet && !logsToStdout;
    }

    /** Whether the results are printed on a terminal. */
    synchronized boolean resultsGoToTerminal() {
        return stdoutIsTaken ? Terminal.isPresent() : StandardStreams.isStdoutTerminal();
    }

    /** Prints text that ends with a line break. */
    public synchronized void result(String text) {
        String lines = text.substring(0, text.length() - 1).replace("\n", "\n" + resultPrefix);
        print(stdoutIsTaken ? Stream.STDERR : Stream.STDOUT, resultPrefix + lines + "\n");
    }

    /** Prints text as it is, and returns false if this or any earlier write to the stream has failed. */
    public synchronized boolean print(Stream stream, String text) {
        eraseLiveLine();
        PrintStream target = stream == Stream.STDOUT ? out : err;
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        target.write(bytes, 0, bytes.length);
        return !target.checkError();
    }

    public synchronized void note(String message) {
        if (!quiet) {
            log(message);
        }
    }

    /** Shows a line on stderr that the next output replaces. */
    public synchronized void live(String message) {
        err.print(ERASE_LINE + message);
        lineIsLive = true;
    }

    synchronized void eraseLiveLine() {
        if (lineIsLive) {
            err.print(ERASE_LINE);
            lineIsLive = false;
        }
    }

    /**
     * Prints the reason for an outcome, such as an unreachable goal: in the log, or under {@code --quiet} among the
     * results.
     */
    public synchronized void explain(String message) {
        if (quiet) {
            result(message + "\n");
        } else {
            log(message);
        }
    }

    public void warn(String message) {
        log("warning: " + message);
    }

    public void error(String message) {
        print(Stream.STDERR, "error: " + message + "\n");
    }

    private synchronized void log(String message) {
        if (logsToStdout) {
            result(message + "\n");
        } else {
            print(Stream.STDERR, message + "\n");
        }
    }
}

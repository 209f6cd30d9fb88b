package io.highwater.internal.cli.report;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.platform.AtomicFile;
import io.highwater.internal.platform.StandardStreams;
import io.highwater.internal.platform.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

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
    /** The bytes that are written at a time, so that a slow reader shows as progress. */
    private static final int CHUNK = 1 << 12;

    private final AtomicLong chunksWritten = new AtomicLong();
    private volatile boolean isPrinting;
    private final OutputStream watchedOut = watched(out);
    private final OutputStream watchedErr = watched(err);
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

    /** Prints text that ends with a line break. Returns false if that has failed. */
    public synchronized boolean result(String text) {
        String lines = text.substring(0, text.length() - 1).replace("\n", "\n" + resultPrefix);
        return print(stdoutIsTaken ? Stream.STDERR : Stream.STDOUT, resultPrefix + lines + "\n");
    }

    /** Prints text as it is, and returns false if this or any earlier write to the stream has failed. */
    public synchronized boolean print(Stream stream, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return print(stream, sink -> sink.write(bytes));
    }

    /** The same for a text that comes in pieces. No other output comes between them. */
    public synchronized boolean print(Stream stream, AtomicFile.Content text) {
        PrintStream target = stream == Stream.STDOUT ? out : err;
        isPrinting = true;
        try {
            eraseLiveLine();
            text.writeTo(stream == Stream.STDOUT ? watchedOut : watchedErr);
            return !target.checkError();
        } catch (IOException e) {
            return false;
        } finally {
            isPrinting = false;
        }
    }

    /** A stream whose writes count as {@linkplain #outputProgress progress}. */
    OutputStream watched(OutputStream target) {
        return new FilterOutputStream(target) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += CHUNK) {
                    target.write(bytes, offset + done, Math.min(CHUNK, length - done));
                    chunksWritten.incrementAndGet();
                }
            }
        };
    }

    /** A number that grows while text or a plan is being written. Asking never waits. */
    public long outputProgress() {
        return chunksWritten.get();
    }

    /** Whether a thread is in the middle of printing, perhaps to a full pipe. Asking never waits. */
    public boolean isPrinting() {
        return isPrinting;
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

package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.planning.input.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a batch's requests in order: from its files and directories, or else from the lines of stdin. */
final class RequestReader {
    /** The heap that a character takes while its line is parsed: in the line, in the parser, and in the value. */
    private static final int BYTES_PER_CHAR = 8;

    private final @Nullable ProblemFiles files;
    private final InputStream stdin;
    private final long maxChars;
    private final char[] buffer = new char[Line.PART_CHARS];

    /** The number of lines or files so far, which is a request's default id. */
    private long position;

    /** Made at the first read, since that waits for the first bytes. */
    private @Nullable LineReader lines;

    private volatile long currentLineChars;

    /** Reads stdin if there are no files. A line that would take more than the heap gets an error. */
    RequestReader(@Nullable ProblemFiles files, InputStream stdin, long heapBytes) {
        this.files = files;
        this.stdin = stdin;
        maxChars = heapBytes / BYTES_PER_CHAR;
    }

    /** Waits for the next request. Returns null once there are no more. */
    @Nullable
    RawRequest next() throws UsageException {
        try {
            if (files == null) {
                lines = lines == null ? new LineReader(TextDecoder.reader(stdin)) : lines;
                return nextLine(lines);
            }
            String name = files.next();
            return name == null ? null : RawRequest.ofFile(++position, name);
        } catch (IOException | UncheckedIOException e) {
            throw new UsageException("cannot read stdin: " + e.getMessage());
        }
    }

    /** An upper bound on the heap that the current line takes. Any thread may call this. */
    long currentLineBytes() {
        return BYTES_PER_CHAR * currentLineChars;
    }

    private @Nullable RawRequest nextLine(LineReader text) throws IOException {
        currentLineChars = 0;
        while (text.nextLine()) {
            long number = ++position;
            try {

                Line line = new Line(text, buffer, maxChars, chars -> currentLineChars = chars);
                if (!line.isBlank()) {
                    return OutOfMemoryRetry.retrying(() -> parse(line, number));
                }
            } catch (OutOfMemoryError e) {
                OutOfMemoryRetry.pause();
                String error = "the heap was too full to read the line; send it again";
                return new RawRequest(location(number), Id.of(number), Map.of(), error, null);
            }
        }
        return null;
    }

    private static String location(long number) {
        return "stdin:" + number + ": ";
    }

    private static RawRequest parse(Line line, long number) {
        String location = location(number);
        return line.start().startsWith("{")
                ? JsonLine.read(line, location, number)
                : PathLine.read(line, location, number);
    }
}

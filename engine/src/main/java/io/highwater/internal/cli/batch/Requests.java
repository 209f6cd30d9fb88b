package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.options.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of a batch, in order: from the files and directories that it names, or else from the lines of stdin. */
final class Requests {
    /** The heap that a character takes while its line is parsed: in the line, in the parser, and in the value. */
    private static final int BYTES_PER_CHAR = 8;

    private final @Nullable ProblemFiles files;
    private final LineSplitter lines;
    private final long mostChars;
    private final char[] buffer = new char[Line.PART_CHARS];

    /** The lines read, or the files given out. */
    private long position;

    private volatile long charsInHand;

    /** Reads stdin if there are no files. A line that would take more than the heap gets an error. */
    Requests(@Nullable ProblemFiles files, InputStream stdin, long heapBytes) {
        this.files = files;
        lines = new LineSplitter(stdin);
        mostChars = heapBytes / BYTES_PER_CHAR;
    }

    /** Waits for the next entry. Returns null once there are no more. */
    @Nullable
    Entry next() throws UsageException {
        try {
            if (files == null) {
                return nextLine();
            }
            String name = files.next();
            return name == null ? null : Entry.ofFile(++position, name);
        } catch (IOException | UncheckedIOException e) {
            throw new UsageException("cannot read stdin: " + e.getMessage());
        }
    }

    /** At most the heap that the latest line takes. Any thread may call this. */
    long bytesInHand() {
        return BYTES_PER_CHAR * charsInHand;
    }

    private @Nullable Entry nextLine() throws IOException {
        charsInHand = 0;
        while (lines.nextLine()) {
            long number = ++position;
            try {
                Reader text = FullHeap.retrying(() -> new InputStreamReader(lines, lines.charset()));
                Line line = new Line(text, buffer, mostChars, chars -> charsInHand = chars);
                if (!line.isBlank()) {
                    return FullHeap.retrying(() -> entry(line, number));
                }
            } catch (OutOfMemoryError e) {
                FullHeap.pause();
                String fault = "the heap was too full to read the line; send it again";
                return new Entry(place(number), Id.of(number), Map.of(), fault, null);
            }
        }
        return null;
    }

    private static String place(long number) {
        return "stdin:" + number + ": ";
    }

    private static Entry entry(Line line, long number) {
        String place = place(number);
        return line.start().startsWith("{") ? JsonLine.read(line, place, number) : PathLine.read(line, place, number);
    }
}

package io.highwater.internal.cli.batch;

import java.io.IOException;
import java.io.Reader;

/**
 * Reads text one line at a time: to a caller of {@code read}, the text ends where the current line does. Unlike with
 * {@code BufferedReader.readLine}, only a line feed ends a line, and a line need not fit in memory.
 */
final class LineReader extends Reader {
    private final char[] buffer = new char[1 << 13];
    private final OutOfMemoryRetry.Work<Boolean, IOException> fill;
    private int position;

    /** The number of characters in the buffer, or -1 at the end of the text. */
    private int limit;

    private boolean lineEnded = true;

    LineReader(Reader text) {
        fill = () -> {
            limit = text.read(buffer);
            position = 0;
            return limit > 0;
        };
    }

    /** Skips the rest of the current line, and waits for the next. Returns false if there is none. */
    boolean nextLine() throws IOException {
        while (read() >= 0) {
            // Skipped.
        }
        lineEnded = !hasMore();
        return !lineEnded;
    }

    @Override
    public int read() throws IOException {
        int next = lineEnded || !hasMore() ? '\n' : buffer[position++];
        lineEnded = next == '\n';
        return lineEnded ? -1 : next;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        for (int count = 0; count < length; count++) {
            int next = read();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            target[offset + count] = (char) next;
        }
        return length;
    }

    private boolean hasMore() throws IOException {
        return position < limit || (limit >= 0 && OutOfMemoryRetry.retrying(fill));
    }

    @Override
    public void close() {
        // The text has more lines.
    }
}

package io.highwater.internal.cli.batch;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** The text of a line, from its first character that is not blank. If it is too large, the rest is left unread. */
final class Line {
    /** A line is stored in strings of this length. Two paths of the greatest length fit in one. */
    static final int PART_CHARS = 1 << 14;

    private final List<String> parts = new ArrayList<>();
    private final Reader rest;
    private long length;
    private boolean whole;

    /**
     * Reads a line.
     *
     * @param buffer scratch space of {@link #PART_CHARS}
     * @param progress called with the number of characters so far
     */
    Line(Reader text, char[] buffer, long maxChars, LongConsumer progress) throws IOException {
        rest = text;
        while (!whole && length <= maxChars) {
            int count = fill(buffer);
            whole = count < buffer.length;
            int from = parts.isEmpty() ? leadingBlanks(buffer, count) : 0;
            try {
                if (from < count) {
                    OutOfMemoryRetry.retry(() -> parts.add(new String(buffer, from, count - from)));
                }
            } catch (OutOfMemoryError e) {
                parts.subList(Math.min(1, parts.size()), parts.size()).clear();
                whole = false;
                return;
            }
            length += count - from;
            progress.accept(length);
        }
    }

    private int fill(char[] buffer) throws IOException {
        int count = 0;
        for (int read = 0; read >= 0 && count < buffer.length; count += Math.max(0, read)) {
            read = rest.read(buffer, count, buffer.length - count);
        }
        return count;
    }

    private static int leadingBlanks(char[] buffer, int count) {
        int blanks = 0;
        while (blanks < count && (Character.isWhitespace(buffer[blanks]) || buffer[blanks] == '\uFEFF')) {
            blanks++;
        }
        return blanks;
    }

    boolean isBlank() {
        return whole && parts.isEmpty();
    }

    /** Whether it is all in memory. */
    boolean isWhole() {
        return whole;
    }

    /** The characters that are in memory. */
    long length() {
        return length;
    }

    /** All of a line that is shorter than {@link #PART_CHARS}, and otherwise at least that much. */
    String start() {
        return String.join("", parts.subList(0, Math.min(2, parts.size()))).stripTrailing();
    }

    /** Whether a carriage return stands anywhere but at the end. */
    boolean hasInnerReturn() {
        for (int i = 0; i < parts.size(); i++) {
            if ((i == parts.size() - 1 ? parts.get(i).stripTrailing() : parts.get(i)).indexOf('\r') >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Reads the line from its start. What is not in memory can be read only once. */
    Reader reader() {
        return new Reader() {
            private int part;
            private int offset;

            @Override
            public int read(char[] target, int at, int most) throws IOException {
                if (part == parts.size()) {
                    return whole ? -1 : rest.read(target, at, most);
                }
                String text = parts.get(part);
                int count = Math.min(most, text.length() - offset);
                text.getChars(offset, offset + count, target, at);
                offset = (offset + count) % text.length();
                part += offset == 0 && count > 0 ? 1 : 0;
                return count;
            }

            @Override
            public void close() {
                // The stream has more lines.
            }
        };
    }
}

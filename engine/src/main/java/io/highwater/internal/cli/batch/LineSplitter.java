package io.highwater.internal.cli.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Cuts a stream into lines, and is the stream of the current line's bytes. Only a line feed ends a line. Each line is
 * UTF-16 if it starts like that, and otherwise UTF-8, so one line in the wrong encoding does not spoil the rest. It
 * never waits for a byte beyond the line's end, since the writer may be waiting for the answer.
 */
final class LineSplitter extends InputStream {
    /** A byte-order mark and two characters of UTF-16. */
    private static final int SNIFFED_BYTES = 6;

    /** How far to look for a sign that UTF-16 goes on. */
    private static final int LOOKAHEAD_BYTES = 64;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;

    /** A terminal would have to be told of the end again for each read. */
    private boolean streamEnded;

    private Charset charset = StandardCharsets.UTF_8;
    private boolean lineEnded = true;

    /** The second byte of a character of UTF-16 whose first has been given out, or -1. */
    private int secondByte = -1;

    LineSplitter(InputStream in) {
        this.in = in;
    }

    /** Skips what is left of the current line, and waits for the next. Returns false if there is none. */
    boolean nextLine() throws IOException {
        while (read() >= 0) {
            // Skipped.
        }
        // In UTF-16LE, a line feed is followed by a zero byte, also if its line was empty.
        if (isLittleEndian() && peek(0) == 0) {
            position++;
        }
        if (peek(0) < 0) {
            return false;
        }
        lineEnded = false;
        charset = sniff();
        return true;
    }

    /** The current line's encoding. */
    Charset charset() {
        return charset;
    }

    /** A line that is too short to tell is in the encoding of the line before it, if it can be. */
    private Charset sniff() throws IOException {
        int length = 0;
        while (length < SNIFFED_BYTES && peek(length) >= 0 && peek(length) != '\n') {
            length++;
        }
        int first = peek(0);
        int mark = length >= 2 && first + peek(1) == 0xfe + 0xff ? 2 : 0;
        boolean little = length - mark >= 2 || first == 0xff || isLittleEndian();
        boolean big = length - mark >= 2 || first == 0xfe || charset.equals(StandardCharsets.UTF_16BE);
        for (int i = mark; i < Math.min(length, mark + 4); i++) {
            little &= (peek(i) == 0) == (i % 2 == 1);
            big &= (peek(i) == 0) == (i % 2 == 0);
        }
        if (little && length % 2 == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return big && (length % 2 == 1 || length == SNIFFED_BYTES) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    @Override
    public int read() throws IOException {
        if (secondByte >= 0) {
            int second = secondByte;
            secondByte = -1;
            return second;
        }
        int first = lineEnded ? -1 : take();
        if (first < 0 || charset.equals(StandardCharsets.UTF_8)) {
            lineEnded = first < 0 || first == '\n';
            return lineEnded ? -1 : first;
        }
        int second = first == '\n' && !continuesAsUtf16() ? -1 : take();
        lineEnded = second < 0 || (!isLittleEndian() && first == 0 && second == '\n');
        secondByte = lineEnded ? -1 : second;
        return lineEnded ? -1 : first;
    }

    /**
     * Whether the byte just taken, which has a line feed's value, starts another character, such as U+4E0A. Otherwise it
     * is a line feed, of two bytes or of one that a program added to text in UTF-16. In a line that goes on, the next
     * zero is the upper half of a character. Only bytes that have come already are looked at.
     */
    private boolean continuesAsUtf16() {
        for (int ahead = 0; ahead < Math.min(LOOKAHEAD_BYTES, limit - position); ahead++) {
            if (buffer[position + ahead] == 0) {
                return ahead > 0 && isLittleEndian() == (ahead % 2 == 0);
            }
        }
        return false;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count < length) {
            int next = read();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            target[offset + count++] = (byte) next;
        }
        return count;
    }

    private boolean isLittleEndian() {
        return charset.equals(StandardCharsets.UTF_16LE);
    }

    private int take() throws IOException {
        int next = peek(0);
        position += next < 0 ? 0 : 1;
        return next;
    }

    /** The byte that far ahead, or -1 beyond the stream's end. */
    private int peek(int ahead) throws IOException {
        while (position + ahead >= limit && !streamEnded) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
            int count = in.read(buffer, limit, buffer.length - limit);
            streamEnded = count < 0;
            limit += Math.max(0, count);
        }
        return position + ahead < limit ? buffer[position + ahead] & 0xff : -1;
    }
}

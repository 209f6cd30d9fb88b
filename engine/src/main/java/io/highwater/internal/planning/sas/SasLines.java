package io.highwater.internal.planning.sas;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import io.highwater.internal.planning.input.InputStreams;
import io.highwater.internal.planning.input.TextDecoder;
import io.highwater.internal.planning.input.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/** The lines of a SAS+ file, trimmed and without the blank ones. Numbers and keywords are read in place. */
final class SasLines {
    private static final int MAX_LINE_CHARS = 1 << 24;
    private static final int QUOTED_CHARS = 60;

    private final Reader in;
    private final String source;
    private char[] buffer = new char[1 << 16];
    private int limit;

    // The current line is the characters from "start" up to "end". "at" is the next unread one, and the following line
    // begins at "next".
    private int start;
    private int at;
    private int end;
    private int next;
    private int line;
    private boolean afterCarriageReturn;

    SasLines(Reader in, String source) {
        this.in = in;
        this.source = source;
    }

    /** Moves to the next line that is not blank, and returns false at the end of the file. */
    boolean advance() throws InputException {
        while (findLine()) {
            while (start < end && isBlank(buffer[start])) {
                start++;
            }
            while (end > start && isBlank(buffer[end - 1])) {
                end--;
            }
            at = start;
            if (start < end) {
                return true;
            }
        }
        return false;
    }

    private boolean findLine() throws InputException {
        if (afterCarriageReturn && (next < limit || fill()) && buffer[next] == '\n') {
            next++;
        }
        int length = 0;
        while ((next + length < limit || fill()) && buffer[next + length] != '\n' && buffer[next + length] != '\r') {
            length++;
        }
        start = next;
        end = next + length;
        afterCarriageReturn = end < limit && buffer[end] == '\r';
        next = Math.min(end + 1, limit);
        if (next == start) {
            return false;
        }
        line++;
        return true;
    }

    /** Moves the unread characters to the front and reads more behind them. */
    private boolean fill() throws InputException {
        System.arraycopy(buffer, next, buffer, 0, limit - next);
        limit -= next;
        next = 0;
        if (limit == buffer.length) {
            if (limit >= MAX_LINE_CHARS) {
                throw errorAt(line + 1, "the line is longer than " + (MAX_LINE_CHARS >> 20) + " MiB");
            }
            buffer = Arrays.copyOf(buffer, 2 * limit);
        }
        try {
            int read = in.read(buffer, limit, buffer.length - limit);
            limit += Math.max(read, 0);
            return read > 0;
        } catch (IOException e) {
            throw errorAt(line + 1, "the file is damaged or cut short: " + InputStreams.cause(e));
        }
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\f' || c == 0x1a || c == '\uFEFF';
    }

    /** Moves to a line that must exist, and says what belongs there if it does not. */
    void require(String what) throws InputException {
        if (!advance()) {
            throw errorAt(line + 1, "the file ends where " + what + " should follow");
        }
    }

    void keyword(String keyword) throws InputException {
        require(keyword);
        if (!is(keyword)) {
            throw unexpected(keyword);
        }
    }

    boolean is(String keyword) {
        if (end - start != keyword.length()) {
            return false;
        }
        for (int i = 0; i < keyword.length(); i++) {
            if (buffer[start + i] != keyword.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Reads a line that holds one number. */
    int numberLine(String what) throws InputException {
        require(what);
        int number = number(what);
        endOfLine();
        return number;
    }

    /** Reads the current line's next number. */
    int number(String what) throws InputException {
        boolean negative = at < end && buffer[at] == '-';
        int first = negative ? ++at : at;
        long value = 0;
        for (; at < end && buffer[at] >= '0' && buffer[at] <= '9'; at++) {
            value = 10 * value + (buffer[at] - '0');
            if (value > Integer.MAX_VALUE) {
                throw error(what + " is too large in " + quoted());
            }
        }
        if (at > first && at < end && buffer[at] == '.') {
            throw error("expected " + what + ", found " + quoted() + "; SAS+ has only whole numbers");
        }
        if (at == first || (at < end && !isBlank(buffer[at]))) {
            throw unexpected(what);
        }
        while (at < end && isBlank(buffer[at])) {
            at++;
        }
        return (int) (negative ? -value : value);
    }

    void endOfLine() throws InputException {
        if (at < end) {
            throw error("too much on the line " + quoted());
        }
    }

    /** The current line as an operator's name, which a plan must be able to repeat. */
    String name() throws InputException {
        for (int i = start; i < end; i++) {
            if (buffer[i] < ' ' && !isBlank(buffer[i])) {
                throw error("control character " + (int) buffer[i] + " in the name " + quoted());
            }
            if (buffer[i] == TextDecoder.MALFORMED) {
                throw error("in the name " + quoted() + ", " + TextFiles.illegalCharacter(buffer[i], "SAS+"));
            }
        }
        return text();
    }

    /** The current line. */
    String text() {
        return new String(buffer, start, end - start);
    }

    int line() {
        return line;
    }

    InputException unexpected(String what) {
        return error("expected " + what + ", found " + quoted());
    }

    InputException error(String cause) {
        return errorAt(line, cause);
    }

    InputException errorAt(int lineNumber, String cause) {
        return new InputException(Kind.BAD_SAS, source + ":" + lineNumber + ": " + cause);
    }

    private String quoted() {
        String text = text();
        StringBuilder shown = new StringBuilder("'");
        for (int i = 0; i < Math.min(text.length(), QUOTED_CHARS); i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
        }
        return shown.append(text.length() > QUOTED_CHARS ? "...'" : "'").toString();
    }
}

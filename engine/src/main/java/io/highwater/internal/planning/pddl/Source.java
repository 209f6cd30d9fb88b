package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import java.util.Locale;
import java.util.function.Supplier;

/** A PDDL text with the name that messages give it. */
record Source(String name, String text) {
    private static final int CONTEXT = 70;

    /** Formats {@code file:line:column: message}. */
    String locate(int offset, String message) {
        return place(offset) + ": " + message;
    }

    /** Formats {@code file:line:column}. */
    private String place(int offset) {
        return name + ":" + line(offset) + ":" + (offset - lineStart(offset) + 1);
    }

    /** The place, worked out only if it is asked for: that reads the text up to it. */
    Supplier<String> placeLater(int offset) {
        return new Supplier<>() {
            @Override
            public String get() {
                return place(offset);
            }
        };
    }

    /** An error that shows the source line, with a caret under the place. */
    InputException error(Kind kind, int offset, String message) {
        int start = Math.max(lineStart(offset), offset - CONTEXT);
        StringBuilder shown = new StringBuilder();
        for (int i = start; i < Math.min(text.length(), offset + CONTEXT) && !endsLine(text.charAt(i)); i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return new InputException(
                kind, locate(offset, message) + "\n    " + shown + "\n    " + " ".repeat(offset - start) + "^");
    }

    int line(int offset) {
        int line = 1;
        for (int i = 0; i < offset; i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
            }
        }
        return line;
    }

    /** The text from the offset to the end of its line, in lower case. */
    String restOfLine(int offset) {
        int end = offset;
        while (end < text.length() && !endsLine(text.charAt(end))) {
            end++;
        }
        return text.substring(offset, end).toLowerCase(Locale.ROOT);
    }

    static boolean endsLine(char c) {
        return c == '\n' || c == '\r';
    }

    private int lineStart(int offset) {
        int start = offset;
        while (start > 0 && !endsLine(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }
}

package io.highwater.internal.planning.input;

import io.highwater.internal.planning.input.InputException.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads a user's text file whole, and classifies its characters. */
public final class TextFiles {
    /** The most that a file may hold after decompression. */
    public static final int MAX_BYTES = 128 << 20;

    private TextFiles() {}

    /** Returns the text without its byte-order mark. A file that is too large is an error of the given kind. */
    public static String read(Path file, Kind tooLarge) throws InputException {
        try (InputStream raw = InputStreams.open(file);
                InputStream in = InputStreams.decompressed(raw)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(tooLarge, file + ": larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
            }
            String text = TextDecoder.text(bytes);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException e) {
            throw new InputException(Kind.UNREADABLE, file + ": cannot be read: " + InputStreams.cause(e));
        }
    }

    /** Whether the character separates words. This includes what word processors and old editors leave behind. */
    public static boolean isBlank(char c) {
        if (c < 0x80) {
            return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a;
        }
        return Character.isSpaceChar(c) || c == 0x85 || c == 0x200b || c == 0xfeff;
    }

    /** Whether no name may hold the character. Two names with malformed bytes could not be told apart. */
    public static boolean isIllegal(char c) {
        return Character.isISOControl(c) || c == TextDecoder.MALFORMED;
    }

    /** The message for an {@linkplain #isIllegal illegal} character in a file that should hold {@code what}. */
    public static String illegalCharacter(char c, String what) {
        return c == TextDecoder.MALFORMED
                ? "this character is not valid Unicode; the file seems to use Latin-1 or another code page: save it as UTF-8"
                : "control character " + (int) c + "; this is not " + what;
    }
}

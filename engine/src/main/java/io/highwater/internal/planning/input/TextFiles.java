package io.highwater.internal.planning.input;

import io.highwater.internal.planning.input.InputException.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads a user's text file whole, in whichever encoding an editor saved it. */
public final class TextFiles {
    /** The most that a file may hold after decompression. */
    public static final int MAX_BYTES = 128 << 20;

    private TextFiles() {}

    /** Returns the text without its byte-order mark. A file that is too large is an error of the given kind. */
    public static String read(Path file, Kind tooLarge) throws InputException {
        byte[] bytes;
        try (InputStream raw = InputStreams.open(file);
                InputStream in = InputStreams.decompressed(raw)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new InputException(Kind.UNREADABLE, file + ": cannot be read: " + InputStreams.cause(e));
        }
        if (bytes.length > MAX_BYTES) {
            throw new InputException(tooLarge, file + ": larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        String text = decode(bytes);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Whether the character separates words. This includes what word processors and old editors leave behind. */
    public static boolean isBlank(char c) {
        if (c < 0x80) {
            return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a;
        }
        return Character.isSpaceChar(c) || c == 0x85 || c == 0x200b || c == 0xfeff;
    }

    /** The message for a control character in a file that should hold {@code what}. */
    public static String controlCharacter(char c, String what) {
        // Those above ASCII are what the letters of other code pages become when they are read as Latin-1.
        String cause = c >= 0x80 ? "the file seems to use a legacy code page: save it as UTF-8" : "this is not " + what;
        return "control character " + (int) c + "; " + cause;
    }

    private static String decode(byte[] bytes) {
        Charset wide = InputStreams.wideCharset(bytes);
        if (wide != null) {
            return new String(bytes, wide);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean isUtf8 = text.startsWith("\uFEFF") || text.indexOf('\uFFFD') < 0;
        return isUtf8 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
    }
}

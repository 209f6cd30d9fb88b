package io.highwater.internal.planning.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a user's file, whether or not it is gzipped. The content decides, not the name. */
public final class InputStreams {
    private static final int BUFFER_BYTES = 1 << 16;

    private InputStreams() {}

    /** Opens the file's raw bytes. It may be a pipe, so read it once. */
    public static InputStream open(Path file) throws InputException {
        try {
            return new FileInputStream(file.toFile());
        } catch (IOException e) {
            String cause = Files.isDirectory(file)
                    ? "is a directory, not a file"
                    : Files.exists(file) ? "permission denied" : "no such file";
            throw new InputException(InputException.Kind.UNREADABLE, file + ": " + cause);
        }
    }

    /** What went wrong in reading, for a message. A gzip stream that ends early gives no words of its own. */
    public static String cause(IOException e) {
        return e.getMessage() == null ? "it ends too early" : e.getMessage();
    }

    /** Returns a buffered stream of the content, which supports {@code mark}. */
    public static InputStream decompressed(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(new Unmeasured(raw), BUFFER_BYTES);
        in.mark(2);
        boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return gzipped ? new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES) : in;
    }

    /** Drops a byte-order mark from a stream that supports {@code mark}, and turns UTF-16 or UTF-32 into UTF-8. */
    public static InputStream asUtf8(InputStream in) throws IOException {
        in.mark(4);
        byte[] start = in.readNBytes(4);
        in.reset();
        Charset wide = wideCharset(start);
        if (wide != null) {
            String text = new String(in.readAllBytes(), wide);
            return new ByteArrayInputStream(text.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_8));
        }
        if (start.length >= 3 && start[0] == (byte) 0xef && start[1] == (byte) 0xbb && start[2] == (byte) 0xbf) {
            in.skipNBytes(3);
        }
        return in;
    }

    /** Recognises UTF-16 and UTF-32 in text that starts with a byte-order mark or an ASCII character. */
    static @Nullable Charset wideCharset(byte[] bytes) {
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0 && bytes[0] != 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0 && bytes[3] != 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes.length < 2 || (bytes[0] == 0 && bytes[1] == 0)) {
            return null;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff) ? StandardCharsets.UTF_16BE : null;
    }

    /** Hides {@code available}, which can fail on a pipe, and by which gzip would miss a member that comes late. */
    private static final class Unmeasured extends FilterInputStream {
        Unmeasured(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}

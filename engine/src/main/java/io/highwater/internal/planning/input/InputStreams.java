package io.highwater.internal.planning.input;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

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

    /** Returns a buffered stream of the content. */
    public static InputStream decompressed(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(new Unmeasured(raw), BUFFER_BYTES);
        in.mark(2);
        boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return gzipped ? new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES) : in;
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

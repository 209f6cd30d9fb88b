package io.highwater.internal.planning.input;

import com.fasterxml.jackson.core.ErrorReportConfiguration;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.core.util.BufferRecycler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;

/**
 * The one place where a user's bytes become text. Jackson tells UTF-8, UTF-16 and UTF-32 apart by the first four bytes: a
 * byte-order mark, or else the zero bytes of an ASCII character. That holds for PDDL, SAS+ and plans as it does for JSON.
 *
 * <p>A byte-order mark may stay in the text, and every reader takes it for a blank.
 */
public final class TextDecoder {
    /** What malformed bytes become, such as a Latin-1 letter in UTF-8. A comment may hold it, but a name may not. */
    public static final char MALFORMED = '\uFFFD';

    private TextDecoder() {}

    /**
     * Returns the stream's text. This waits for no byte beyond the first line that is not empty, whose writer may be
     * waiting for an answer.
     */
    public static Reader reader(InputStream in) throws IOException {
        // Blanks stand in for the bytes that a short first line lacks.
        byte[] head = {' ', ' ', ' ', ' '};
        int length = 0;
        boolean ended = false;
        while (!ended && length < head.length && (length < 2 || head[length - 1] != '\n')) {
            ended = in.read(head, length, 1) < 0;
            length += ended ? 0 : 1;
        }
        InputStream start = new ByteArrayInputStream(head, 0, length);
        // After the end, a terminal would wait for another Ctrl-D.
        return new InputStreamReader(ended ? start : new SequenceInputStream(start, in), charsetOf(head));
    }

    static String text(byte[] bytes) throws IOException {
        byte[] head = {' ', ' ', ' ', ' '};
        System.arraycopy(bytes, 0, head, 0, Math.min(bytes.length, head.length));
        return new String(bytes, charsetOf(head));
    }

    private static Charset charsetOf(byte[] head) throws IOException {
        try (IOContext context = new IOContext(
                StreamReadConstraints.defaults(),
                StreamWriteConstraints.defaults(),
                ErrorReportConfiguration.defaults(),
                new BufferRecycler(),
                ContentReference.unknown(),
                false)) {
            return Charset.forName(new ByteSourceJsonBootstrapper(context, head, 0, head.length)
                    .detectEncoding()
                    .getJavaName());
        }
    }
}

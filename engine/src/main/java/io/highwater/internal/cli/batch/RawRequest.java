package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.options.UsageException;
import java.io.File;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request as it came. It is checked only when its turn comes, and a fault concerns only its own answer.
 *
 * @param location what an error starts with, such as {@code "stdin:3: "}
 * @param fields the keys of a JSON request but its id, each with its value as text
 * @param error what is already known to be wrong with it
 * @param cancels the id of the requests that it cancels, if it is such a line
 */
record RawRequest(
        String location,
        Id id,
        Map<String, String> fields,
        @Nullable String error,
        @Nullable Id cancels) {
    /** The most characters of a caller's text that an error repeats. */
    private static final int EXCERPT_CHARS = 200;

    /** About what an entry and its ticket take besides their text. */
    private static final int OVERHEAD_BYTES = 1024;

    static RawRequest ofFile(long number, String name) {
        return new RawRequest("", Id.of(number), Map.of("problem", name), null, null);
    }

    /** The request, which has that much less time than its limit. */
    Request request(Request.Defaults defaults, double spentSeconds) throws UsageException {
        if (error != null) {
            throw new UsageException(location + error);
        }
        try {
            return Request.of(fields, defaults, spentSeconds);
        } catch (UsageException e) {
            String message = String.valueOf(e.getMessage());
            for (String value : fields.values()) {
                message = message.replace(value, excerpt(value));
            }
            throw new UsageException(location + message);
        }
    }

    /** The problem's file, as the answer repeats it. */
    @Nullable
    String problem() {
        String name = fields.get("problem");
        return name == null || !isLongAndMissing(name) ? name : excerpt(name);
    }

    /** At most the heap that it takes. */
    long bytes() {
        long chars = id.text().length();
        for (Map.Entry<String, String> field : fields.entrySet()) {
            chars += (long) field.getKey().length() + field.getValue().length();
        }
        return OVERHEAD_BYTES + 2 * chars;
    }

    /** Whether a name is that of no file, and too long to repeat. */
    static boolean isLongAndMissing(String name) {
        return name.length() > EXCERPT_CHARS && !new File(name).exists();
    }

    /** The text, or its start if it is long. */
    static String excerpt(String text) {
        return excerpt(text, EXCERPT_CHARS);
    }

    static String excerpt(String text, int maxChars) {
        if (text.length() <= maxChars) {
            return text;
        }
        int end = maxChars - 3;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
    }
}

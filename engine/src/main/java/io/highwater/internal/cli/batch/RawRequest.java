package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.options.UsageException;
import java.io.File;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request as it was read, before its keys and files are checked. An error in it becomes its answer.
 *
 * @param location what an error starts with, such as {@code "stdin:3: "}
 * @param fields the keys of a JSON request but its id, each with its value as text
 * @param error why the line could not be parsed, or null
 * @param cancels the id of the requests that it cancels, for a line {@code {"cancel": ID}}
 */
record RawRequest(
        String location,
        Id id,
        Map<String, String> fields,
        @Nullable String error,
        @Nullable Id cancels) {
    /** The most characters of a caller's text that an error repeats. */
    private static final int EXCERPT_CHARS = 200;

    /** The approximate heap that a queued request takes besides its text. */
    private static final int OVERHEAD_BYTES = 1024;

    static RawRequest ofFile(long number, String name) {
        return new RawRequest("", Id.of(number), Map.of("problem", name), null, null);
    }

    /** Checks its keys and files, and returns the request. */
    Request request(Request.Defaults defaults) throws UsageException {
        if (error != null) {
            throw new UsageException(location + error);
        }
        try {
            return Request.of(fields, defaults);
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

    /** An upper bound on the heap that it takes. */
    long bytes() {
        long chars = id.text().length();
        for (Map.Entry<String, String> field : fields.entrySet()) {
            chars += (long) field.getKey().length() + field.getValue().length();
        }
        return OVERHEAD_BYTES + 2 * chars;
    }

    /** Whether no file has that name, and it is too long to quote in full. */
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

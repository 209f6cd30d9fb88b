package io.highwater.internal.cli.batch;

import java.io.File;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses a line that is not a JSON object: a problem's path, or a domain's and a problem's with a tab or blanks between
 * them. A line that names no file and looks like a comment, PDDL or other JSON gets an error that says so.
 */
final class PathLine {
    static final String BARE_RETURN = "the line holds a carriage return (CR), but only a line feed ends a request";

    private static final String FORMS = "a request is a path, or one JSON object on one line";
    private static final Pattern JSON_WORD = Pattern.compile("null|true|false|-?[0-9.]+");

    private PathLine() {}

    static RawRequest read(Line line, String location, long number) {
        String text = line.start();
        StringTokenizer words = new StringTokenizer(text, text.contains("\t") ? "\t" : " ");
        int count = words.countTokens();
        String first = count == 0 ? "" : words.nextToken();
        boolean exists = line.length() < Line.PART_CHARS && new File(text).exists();
        String error = exists ? null : error(line, text, count, new File(first).isFile());
        if (error != null) {
            return new RawRequest(location, Id.of(number), Map.of(), error + ": " + RawRequest.excerpt(text), null);
        }
        Map<String, String> fields =
                exists || count != 2 ? Map.of("problem", text) : Map.of("domain", first, "problem", words.nextToken());
        return new RawRequest(location, Id.of(number), fields, null, null);
    }

    private static @Nullable String error(Line line, String text, int words, boolean firstWordIsFile) {
        if (line.hasInnerReturn()) {
            return BARE_RETURN;
        }
        if (text.chars().anyMatch(c -> c < ' ' && c != '\t')) {
            return "the line holds a control character, so it is no text, or not in the first line's encoding";
        }
        String kind = firstWordIsFile ? null : kind(text);
        if (kind != null) {
            return kind;
        }
        if (!line.isWhole() || line.length() >= Line.PART_CHARS) {
            return "the line is too long for a path; " + FORMS;
        }
        return firstWordIsFile && words > 2 ? "a line has one path or two; for options, write a JSON object" : null;
    }

    private static @Nullable String kind(String text) {
        if (text.startsWith("[")) {
            return "a JSON array is no request; write each object on a line of its own";
        }
        if (text.startsWith("#") || text.startsWith(";") || text.startsWith("//") || text.startsWith("/*")) {
            return "a comment is no request; " + FORMS;
        }
        if (text.startsWith("(")) {
            return "PDDL is no request; give its file's path, or a JSON object with \"problem_text\"";
        }
        if (text.startsWith("\"")
                || text.startsWith("}")
                || text.startsWith("]")
                || JSON_WORD.matcher(text).matches()) {
            return "this is JSON, but no whole object; " + FORMS;
        }
        return null;
    }
}

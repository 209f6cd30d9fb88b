package io.highwater.internal.planning.input;

import java.util.ArrayList;
import java.util.List;

/** Finds the code in Markdown, as language models write it. A <em>fence</em> is a run of backticks or tildes. */
public final class Fences {
    /**
     * The text between two fences, or between one and an end of the text.
     *
     * @param fenced whether an odd number of fences comes before it
     */
    public record Part(int start, int end, boolean fenced) {}

    private Fences() {}

    /** The parts in order; just one if there is no fence. What follows a {@code ;} on its line is no fence. */
    public static List<Part> split(String text) {
        List<Part> parts = new ArrayList<>();
        int start = 0;
        boolean inComment = false;
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            inComment = c == ';' || (inComment && c != '\n' && c != '\r');
            if (inComment || !(text.startsWith("```", at) || text.startsWith("~~~", at))) {
                at++;
                continue;
            }
            boolean opens = parts.size() % 2 == 0;
            parts.add(new Part(start, at, !opens));
            while (at < text.length() && text.charAt(at) == c) {
                at++;
            }
            // An opening fence may name a language.
            while (opens && at < text.length() && "(;\n\r".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            start = at;
        }
        parts.add(new Part(start, text.length(), parts.size() % 2 == 1));
        return parts;
    }

    /** The text with spaces in place of all but the given parts, so that lines and columns stay what they were. */
    public static String keep(String text, List<Part> parts) {
        char[] kept = text.toCharArray();
        for (int at = 0; at < kept.length; at++) {
            kept[at] = kept[at] == '\n' || kept[at] == '\r' ? kept[at] : ' ';
        }
        for (Part part : parts) {
            text.getChars(part.start(), part.end(), kept, part.start());
        }
        return new String(kept);
    }
}

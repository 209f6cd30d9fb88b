package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.Fences;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Takes PDDL out of Markdown. */
final class Markdown {
    private static final Pattern DEFINITION =
            Pattern.compile("[\\s\\h]*+(?:;.*+[\\s\\h]*+)*+\\(\\s*+(?i:define|in-package)");

    private Markdown() {}

    /**
     * The text with spaces in place of the fences and of each part that does not start with a definition. If none does, the
     * first fenced part is kept, for an error to point at.
     */
    static String code(String text) {
        List<Fences.Part> parts = Fences.split(text);
        List<Fences.Part> code = new ArrayList<>();
        for (Fences.Part part : parts) {
            if (DEFINITION.matcher(text).region(part.start(), part.end()).lookingAt()) {
                code.add(part);
            }
        }
        return parts.size() == 1 ? text : Fences.keep(text, code.isEmpty() ? parts.subList(1, 2) : code);
    }
}

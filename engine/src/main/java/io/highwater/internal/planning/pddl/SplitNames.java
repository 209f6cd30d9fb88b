package io.highwater.internal.planning.pddl;

import java.util.Collection;
import java.util.List;

/** Hints for the errors that come of a name written as several words. Each is the end of a message. */
final class SplitNames {
    private static final int MOST_WORDS = 4;

    private SplitNames() {}

    /** The hint that two words were meant as one name. */
    static String hint(Node first, Node second) {
        return "; a name is one word, so join " + first.brief() + " and " + second.brief()
                + " with '-' if they are one";
    }

    /** The hint if some neighbouring words of the list are a known name when they are joined, or nothing. */
    static String joined(Node list, Collection<String> known) {
        for (int first = 0; first < list.size(); first++) {
            for (String glue : List.of("-", "_", "")) {
                StringBuilder name = new StringBuilder(list.get(first).word());
                for (int last = first + 1; last < Math.min(list.size(), first + MOST_WORDS); last++) {
                    if (list.get(first).isList() || list.get(last).isList()) {
                        break;
                    }
                    if (known.contains(
                            name.append(glue).append(list.get(last).word()).toString())) {
                        return "; a name is one word: did you mean '" + name + "'?";
                    }
                }
            }
        }
        return "";
    }
}

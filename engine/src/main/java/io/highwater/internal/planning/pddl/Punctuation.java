package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the cause of an error in punctuation that was put between names. PDDL separates names by spaces alone, so a
 * comma becomes part of a name, and the error shows only where that name is used. A name may have any character, so
 * this is asked only once a task has been refused.
 */
final class Punctuation {
    private static final String COMMAS = Node.COMMAS;
    private static final String OTHERS = "|/&+:";
    private static final String QUOTES = "\"'“”‘’";

    private final String message;
    /** The words of both files in order, but for those in which a comma does no harm. */
    private final List<Node> words = new ArrayList<>();

    private final Set<String> spellings = new HashSet<>();

    private Punctuation(String message) {
        this.message = message.lines().findFirst().orElse("");
    }

    /**
     * The error to report: one that points at the punctuation which caused the given error, or else that error itself.
     */
    static InputException blame(InputException error, Definition domain, Definition problem) {
        if (error.kind() != Kind.BAD_PDDL) {
            return error;
        }
        Punctuation search = new Punctuation(String.valueOf(error.getMessage()));
        search.collect(domain.node(), false);
        search.collect(problem.node(), false);
        for (Node word : search.words) {
            InputException cause = search.faultOf(word);
            if (cause != null) {
                return cause;
            }
        }
        return error;
    }

    static InputException strayComma(Node word) {
        return separator(
                word,
                COMMAS.indexOf(word.word().charAt(0)) >= 0 ? 0 : word.word().length() - 1);
    }

    private static InputException separator(Node word, int index) {
        char mark = word.word().charAt(index);
        return word.source()
                .error(
                        Kind.BAD_PDDL,
                        word.offset() + index,
                        (COMMAS.indexOf(mark) >= 0 ? "a comma" : "'" + mark + "'")
                                + " separates nothing in PDDL; put only spaces between names, and ' - ' before a type");
    }

    private void collect(Node list, boolean inSignatures) {
        for (Node item : list.items()) {
            if (item.isList() && !item.head().equals(":requirements")) {
                collect(
                        item,
                        inSignatures
                                || item.head().equals(":predicates")
                                || item.head().equals(":functions"));
            } else if (!item.isList() && !(inSignatures && item.isVariable())) {
                words.add(item);
                spellings.add(item.word());
            }
        }
    }

    private @Nullable InputException faultOf(Node node) {
        String word = node.word();
        if (node.hasStrayComma()) {
            return mentions(word) || mentions(word.replaceAll("[" + COMMAS + "]", "")) ? strayComma(node) : null;
        }
        if (word.length() > 1
                && QUOTES.indexOf(word.charAt(0)) >= 0
                && QUOTES.indexOf(word.charAt(word.length() - 1)) < 0) {
            return node.error("quotes do not make one name of several words; join the words with '-'");
        }
        for (int at = 1; at < word.length() && !Functions.isNumber(node); at++) {
            if ((COMMAS + OTHERS).indexOf(word.charAt(at)) >= 0) {
                if (isToBlame(word)) {
                    return separator(node, at);
                }
                break;
            }
        }
        return hiddenName(node);
    }

    private boolean mentions(String name) {
        return !name.isEmpty() && message.contains("'" + name + "'");
    }

    /** Whether the error is about the word or a piece of it, and one of its pieces is a name elsewhere. */
    private boolean isToBlame(String word) {
        boolean mentioned = mentions(word);
        boolean known = false;
        for (String piece : word.split("[" + COMMAS + OTHERS + "]", -1)) {
            mentioned |= mentions(piece);
            known |= !piece.isEmpty() && !Character.isDigit(piece.charAt(0)) && spellings.contains(piece);
        }
        return mentioned && known;
    }

    /** The error if a semicolon right after the word has made a comment of the name that the error is about. */
    private @Nullable InputException hiddenName(Node node) {
        int end = node.offset() + node.word().length();
        if (!message.contains("undeclared") || !node.source().text().startsWith(";", end)) {
            return null;
        }
        for (String hidden : node.source().restOfLine(end).split("[\\s;()]+", -1)) {
            if (mentions(hidden)) {
                return node.source().error(Kind.BAD_PDDL, end, NodeParser.semicolon("'" + hidden + "'"));
            }
        }
        return null;
    }
}

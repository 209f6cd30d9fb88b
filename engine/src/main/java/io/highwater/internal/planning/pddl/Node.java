package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import java.util.List;

/** A word in lower case, or a parenthesised list, whose word is empty. */
record Node(Source source, int offset, String word, List<Node> items) {
    /** The comma, also as East Asian keyboards type it. */
    static final String COMMAS = ",，、";

    boolean isList() {
        return word.isEmpty();
    }

    boolean is(String text) {
        return word.equals(text);
    }

    boolean isVariable() {
        return word.startsWith("?");
    }

    /** Whether it is a word that could be a name. */
    boolean isPlainWord() {
        return !isList() && !isVariable() && !word.startsWith(":") && !is("-");
    }

    /** Whether it begins or ends with a comma, as no name is meant to. */
    boolean hasStrayComma() {
        return !isList()
                && (COMMAS.indexOf(word.charAt(0)) >= 0 || COMMAS.indexOf(word.charAt(word.length() - 1)) >= 0);
    }

    int size() {
        return items.size();
    }

    Node get(int index) {
        return items.get(index);
    }

    /** The word that a list starts with, or nothing. */
    String head() {
        return items.isEmpty() ? "" : items.get(0).word;
    }

    /** A list's items after the first. */
    List<Node> tail() {
        return items.isEmpty() ? items : items.subList(1, items.size());
    }

    /** The word, which must be a name; {@code what} says of what. */
    String name(String what) throws InputException {
        if (!isPlainWord()) {
            throw expected(what);
        }
        return word;
    }

    /** Checks that a list has so many items after its first; {@code form} shows how it should look. */
    void requireOperands(int count, String form) throws InputException {
        if (size() != count + 1) {
            throw error("'" + head() + "' takes the form " + form + ", but has " + (size() - 1) + " part(s) here");
        }
    }

    /** Whether the other node is the same but for spacing, case and comments. */
    boolean readsLike(Node other) {
        boolean same = is(other.word) && size() == other.size();
        for (int i = 0; same && i < size(); i++) {
            same = get(i).readsLike(other.get(i));
        }
        return same;
    }

    /** A short form for messages. */
    String brief() {
        if (isList()) {
            return items.isEmpty() ? "()" : "(" + head() + (size() == 1 && !head().isEmpty() ? ")" : " ...)");
        }
        return "'" + (word.length() > 100 ? word.substring(0, 100) + "..." : word) + "'";
    }

    /** Formats {@code file:line:column: message}. */
    String locate(String message) {
        return source.locate(offset, message);
    }

    InputException expected(String what) {
        return error("expected " + what + ", but found " + brief());
    }

    InputException error(String message) {
        return source.error(Kind.BAD_PDDL, offset, message);
    }

    /** The error for a feature that the planner lacks, which is named in the plural. */
    InputException unsupported(String feature) {
        return source.error(Kind.UNSUPPORTED, offset, feature + " are not supported");
    }
}

package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import io.highwater.internal.planning.input.TextFiles;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a text into nested lists of words, without recursion. */
final class NodeParser {
    /** The deepest nesting; it bounds the recursion of everything that walks a formula. */
    static final int MAX_DEPTH = 500;

    private final Source source;
    private final String text;
    private final Map<String, String> words = new HashMap<>();
    private final List<Node> top = new ArrayList<>();
    private final List<Node> open = new ArrayList<>();
    /** The first sign that a parenthesis is missing, reported only if one is. */
    private @Nullable InputException unclosed;

    private NodeParser(Source source, String code) {
        this.source = source;
        // Word processors turn " - " into a dash, which would silently become an object and leave others untyped.
        this.text = code.replace('–', '-').replace('—', '-').replace('−', '-');
    }

    /** Parses the code, which is the source's text with spaces in place of what is not PDDL. */
    static List<Node> parse(Source source, String code) throws InputException {
        return new NodeParser(source, code).parse();
    }

    /** The message for a semicolon that was meant to separate names. */
    static String semicolon(String hidden) {
        return "a semicolon starts a comment, which hides " + hidden + " here; put only spaces between names";
    }

    private List<Node> parse() throws InputException {
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == ';') {
                at = skipComment(at);
            } else if (c == '(') {
                openList(at++);
            } else if (c == ')') {
                closeList(at++);
            } else if (TextFiles.isBlank(c)) {
                at++;
            } else {
                at = readWord(at);
            }
        }
        if (!open.isEmpty()) {
            Node last = open.get(open.size() - 1);
            throw unclosed != null ? unclosed : last.error(last.brief() + " is never closed: a ')' is missing");
        }
        return top;
    }

    /**
     * Skips a comment, and returns where it ends. It notes one that directly follows a word and hides a ')', since that
     * may be why a list is never closed.
     */
    private int skipComment(int start) {
        int balance = 0;
        int at = start;
        for (; at < text.length() && !Source.endsLine(text.charAt(at)); at++) {
            balance += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
        }
        if (balance < 0 && unclosed == null && !open.isEmpty() && !endsWord(text.charAt(start - 1))) {
            unclosed = source.error(Kind.BAD_PDDL, start, semicolon("a ')'"));
        }
        return at;
    }

    private void openList(int at) throws InputException {
        Interrupts.poll();
        if (open.size() == MAX_DEPTH) {
            throw source.error(Kind.BAD_PDDL, at, "parentheses are nested deeper than the limit of " + MAX_DEPTH);
        }
        Node list = new Node(source, at, "", new ArrayList<>(4));
        current().add(list);
        open.add(list);
    }

    private void closeList(int at) throws InputException {
        if (!open.isEmpty()) {
            splitOperator(open.remove(open.size() - 1).items());
            return;
        }
        for (Node definition : top) {
            for (Node item : definition.tail()) {
                if (definition.head().equals("define") && !item.isList()) {
                    throw item.error(item.brief() + " is outside any section: there is a ')' too many before it");
                }
            }
        }
        for (int i = 1; i < top.size(); i++) {
            if (top.get(i).head().startsWith(":")) {
                throw top.get(i)
                        .error(top.get(i).brief() + " is outside (define ...): there is a ')' too many before it");
            }
        }
        throw source.error(Kind.BAD_PDDL, at, "this ')' closes nothing: there is a closing parenthesis too many");
    }

    private int readWord(int start) throws InputException {
        int end = start;
        do {
            char c = text.charAt(end);
            if (TextFiles.isIllegal(c)) {
                throw source.error(Kind.BAD_PDDL, end, TextFiles.illegalCharacter(c, "PDDL text"));
            }
            end++;
        } while (end < text.length()
                && !endsWord(text.charAt(end))
                && !isLoneDash(start)
                && !startsKeyword(start, end));
        String word = text.substring(start, end).toLowerCase(Locale.ROOT);
        String known = words.putIfAbsent(word, word);
        Node node = new Node(source, start, known == null ? word : known, List.of());
        if (unclosed == null && word.charAt(0) == ':') {
            checkDepth(node);
        }
        current().add(node);
        return end;
    }

    /** Keywords belong directly in a section, so a deeper one shows which list was left open. */
    private void checkDepth(Node keyword) {
        if (open.size() > 2) {
            boolean startsSection = current().isEmpty();
            Node culprit = open.get(startsSection ? 1 : 2);
            unclosed = culprit.error(culprit.brief() + " is never closed: a ')' is missing before " + keyword.word()
                    + " on line " + source.line(keyword.offset()));
        }
    }

    private List<Node> current() {
        return open.isEmpty() ? top : open.get(open.size() - 1).items();
    }

    /** Whether a colon ends the word before it. A name may have colons, so that takes a keyword on one side. */
    private boolean startsKeyword(int wordStart, int at) {
        if (text.charAt(at) != ':') {
            return false;
        }
        for (String keyword : List.of(":parameters", ":precondition", ":effect", ":duration", ":condition")) {
            int end = at + keyword.length();
            if (text.regionMatches(true, at, keyword, 0, keyword.length())
                    && (end == text.length() || endsWord(text.charAt(end)))) {
                return true;
            }
        }
        return text.charAt(wordStart) == ':' && at > wordStart + 1;
    }

    /** Parts an operator from a number that touches it, as in {@code (*2 (x))}. With names after it, the word is a predicate. */
    private void splitOperator(List<Node> items) {
        if (items.size() < 2
                || items.get(0).isList()
                || "+-*/<=>".indexOf(items.get(0).word().charAt(0)) < 0) {
            return;
        }
        Node head = items.get(0);
        int length = head.word().startsWith("<=") || head.word().startsWith(">=") ? 2 : 1;
        Node number = new Node(source, head.offset() + length, head.word().substring(length), List.of());
        boolean isArithmetic = Functions.isNumber(number);
        for (Node operand : items.subList(1, items.size())) {
            isArithmetic &= operand.isList() || Functions.isNumber(operand);
        }
        if (isArithmetic) {
            items.set(0, new Node(source, head.offset(), head.word().substring(0, length), List.of()));
            items.add(1, number);
        }
    }

    /** No name starts with a dash, so one stands alone unless it is a number's sign. */
    private boolean isLoneDash(int at) {
        return text.charAt(at) == '-' && !isNumeric(text.charAt(at + 1));
    }

    private static boolean isNumeric(char c) {
        return (c >= '0' && c <= '9') || c == '.';
    }

    private static boolean endsWord(char c) {
        return c == '(' || c == ')' || c == ';' || c == '?' || TextFiles.isBlank(c);
    }
}

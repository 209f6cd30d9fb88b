package io.highwater.internal.planning.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Damages a file: mostly its words, numbers, lists and lines, so that much of it is still read, and sometimes its bytes. */
final class Mutator {
    private static final Pattern WORD = Pattern.compile("[^()\\s]+");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w?-])-?\\d+");
    private static final Pattern LINE = Pattern.compile(".*\\n");
    private static final Pattern OPENING = Pattern.compile("\\(");
    private static final List<String> NUMBERS = List.of(
            "0",
            "0",
            "1",
            "1",
            "2",
            "3",
            "-1",
            "-2",
            "2147483647",
            "2147483646",
            "-2147483648",
            "499999999",
            "0.5",
            "1e400",
            "1e-999999999",
            "(/ 1 0)",
            "(- 1 2)");
    private static final List<String> SCRAPS = List.of(
            "",
            "(",
            ")",
            "()",
            "(())",
            "-",
            "?",
            "?x",
            ":",
            "=",
            "<",
            "+",
            "not",
            "or",
            "either",
            "object",
            "number",
            "total-cost",
            "(total-time)",
            ":derived",
            ":functions",
            ":metric",
            "increase",
            "assign",
            "[",
            ";",
            "\0",
            "é");
    private static final List<String> WRAPPERS = List.of(
            "(not #)",
            "(and # #)",
            "(or # (or))",
            "(imply # #)",
            "(exists (?x) #)",
            "(forall (?x ?y) #)",
            "(when # #)",
            "(#)",
            "(+ # #)",
            "(< # 1)",
            "(= # #)",
            "(increase # 1)",
            "(either #)");

    private final Random random;

    Mutator(Random random) {
        this.random = random;
    }

    byte[] mutate(byte[] original) throws IOException {
        String text = new String(original, ISO_8859_1);
        do {
            text = edit(text);
        } while (random.nextInt(3) == 0);
        return switch (random.nextInt(16)) {
            case 0 -> damage(text.getBytes(ISO_8859_1));
            case 1 -> damage(text.getBytes(pick(List.of("UTF-16", "UTF-16LE", "UTF-32BE", "UTF-32LE"))));
            case 2 -> damage(gzip(text.getBytes(ISO_8859_1)));
            default -> text.getBytes(ISO_8859_1);
        };
    }

    private String edit(String text) {
        boolean hasLists = !text.startsWith("begin_version");
        Pattern kind = pick(hasLists ? List.of(WORD, WORD, OPENING, OPENING, NUMBER) : List.of(NUMBER, NUMBER, LINE));
        List<MatchResult> pieces = kind.matcher(text).results().toList();
        if (pieces.isEmpty()) {
            return text + pick(SCRAPS);
        }
        MatchResult target = pick(pieces);
        String old = piece(text, target);
        String other = piece(text, pick(pieces));
        String replacement = switch (random.nextInt(6)) {
            case 0 -> pick(SCRAPS);
            case 1 -> old + (" " + other).repeat(random.nextInt(20) == 0 ? 600 : 1);
            case 2, 3 -> other;
            default ->
                kind.equals(NUMBER)
                        ? pick(NUMBERS)
                        : kind.equals(OPENING) ? pick(WRAPPERS).replace("#", old) : "";
        };
        return text.substring(0, target.start()) + replacement + text.substring(target.start() + old.length());
    }

    /** What was matched; for an opening parenthesis, its whole list. */
    private static String piece(String text, MatchResult match) {
        int end = match.end();
        for (int depth = match.group().equals("(") ? 1 : 0; depth > 0 && end < text.length(); end++) {
            depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
        }
        return text.substring(match.start(), end);
    }

    private byte[] damage(byte[] bytes) {
        if (bytes.length == 0 || random.nextInt(3) == 0) {
            return Arrays.copyOf(bytes, random.nextInt(bytes.length + 4));
        }
        bytes[random.nextInt(random.nextBoolean() ? Math.min(12, bytes.length) : bytes.length)] =
                (byte) random.nextInt();
        return bytes;
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

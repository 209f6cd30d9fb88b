package io.highwater.internal.planning.plans;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import io.highwater.internal.planning.input.TextFiles;
import io.highwater.internal.util.Rational;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a plan as planners write it: steps in parentheses or one to a line without them, in any case, with comments,
 * labels before them, and durations or costs after them ({@code [1]}, {@code (1)}).
 *
 * <p>A label such as {@code 3:}, {@code step 3:} or {@code 0.001} is a <em>time stamp</em>, and the stamps give the order.
 * One holds for the rest of its line or, if it stands alone, up to the next. The labels of a list ({@code 3.}, {@code 3)}
 * or a bullet) are no stamps: without stamps, steps count in the order in which they are written.
 */
public final class PlanReader {
    private static final int CONTEXT = 70;
    private static final String NUMBER = "-?(?:\\d{1,50}(?:\\.\\d{0,50})?|\\.\\d{1,50})(?:e[+-]?\\d{1,2})?";
    private static final Pattern LIST_LABEL =
            Pattern.compile("(?:(?:(?i:step)\\h*)?(\\d{1,18})(?:\\.(?=[\\h(])|\\h*\\))|[-*•](?=\\h))(?!\\h*:)");
    private static final Pattern STAMP = Pattern.compile(
            "(?:step\\h*)?(" + NUMBER + ")\\h*:|(" + NUMBER + ")(?:(?=\\()|\\h++(?=[^;\\r\\n]))",
            Pattern.CASE_INSENSITIVE);

    /** {@code [5.000]}, or LPG's {@code [D:5.00; C:1.00]}. */
    private static final Pattern DURATION =
            Pattern.compile("\\[\\h*+(?:d:\\h*+)?(" + NUMBER + ")\\h*+[;\\]]", Pattern.CASE_INSENSITIVE);

    private final String file;
    private final String text;
    private final Consumer<String> warnings;
    private final List<WrittenPlan.Step> steps = new ArrayList<>();
    private int at;
    private int line = 1;
    private int lineStart;
    /** The stamp of the next step, and whether it holds beyond its line. */
    private @Nullable Rational time;

    private boolean timeStandsAlone;
    private long listNumber;
    private boolean warnedOfNumbers;

    private PlanReader(String file, String text, Consumer<String> warnings) {
        this.file = file;
        this.text = text;
        this.warnings = warnings;
    }

    public static WrittenPlan read(Path file, Consumer<String> warnings) throws InputException {
        return parse(file.toString(), TextFiles.read(file, Kind.BAD_PLAN), warnings);
    }

    /** Reads a text, which messages call {@code file}. */
    public static WrittenPlan parse(String file, String text, Consumer<String> warnings) throws InputException {
        // Markdown puts a step in a list between backticks.
        PlanReader reader =
                new PlanReader(file, PlanExcerpt.of(file, text, warnings).replace('`', ' '), warnings);
        while (reader.at < text.length()) {
            reader.readLine();
        }
        reader.steps.sort(Comparator.comparing(WrittenPlan.Step::time, Comparator.nullsFirst(Rational::compare)));
        return new WrittenPlan(reader.steps);
    }

    private void readLine() throws InputException {
        skipBlanks();
        if (peek() == '#' || text.startsWith("//", at)) {
            nextLine();
            return;
        }
        time = timeStandsAlone ? time : null;
        readLabel();
        if (!atLineEnd() && peek() != '(') {
            readBareStep();
        }
        while (!atLineEnd()) {
            if (peek() == '(') {
                readStep();
            } else if (peek() == '[') {
                readDuration();
            } else if (peek() == ',') {
                at++;
            } else {
                throw error(at, "expected a step such as (action object ...)");
            }
            skipBlanks();
            readLabel();
        }
        nextLine();
    }

    private void readLabel() {
        if (peek() == '(' || atLineEnd()) {
            return;
        }
        Matcher item = LIST_LABEL.matcher(text).region(at, text.length());
        if (item.lookingAt()) {
            at = item.end();
            skipBlanks();
            if (item.group(1) != null) {
                noteListNumber(Long.parseLong(item.group(1)));
            }
        }
        Matcher stamp = STAMP.matcher(text).region(at, text.length());
        if (stamp.lookingAt()) {
            time = Rational.of(new BigDecimal(stamp.group(stamp.group(1) != null ? 1 : 2)));
            at = stamp.end();
            skipBlanks();
            timeStandsAlone = atLineEnd();
        }
    }

    private void noteListNumber(long number) {
        if (number < listNumber && !warnedOfNumbers) {
            warnedOfNumbers = true;
            warnings.accept(file + ":" + line + ": item " + number + " follows item " + listNumber
                    + "; steps count in the order of their lines, unless they have time stamps such as '" + number
                    + ":'");
        }
        listNumber = number;
    }

    /** Adds a step whose text starts at the given place. */
    private void add(WrittenPlan.Step step, int start) throws InputException {
        if (!steps.isEmpty() && (steps.get(0).time() == null) != (time == null)) {
            throw error(
                    Math.max(start, lineStart),
                    "this step has " + (time == null ? "no" : "a") + " time stamp, but the one on line "
                            + steps.get(0).line() + (time == null ? " has one" : " has none")
                            + "; stamp all steps or none");
        }
        steps.add(step.at(time, null));
    }

    /** Reads {@code action a b} or {@code action(a, b)}. */
    private void readBareStep() throws InputException {
        int start = at;
        String words = readWords();
        if (WrittenPlan.Step.of(words, line).action().isEmpty() || words.indexOf(':') >= 0 || words.indexOf('=') >= 0) {
            throw error(start, "expected a step such as (action object ...)");
        }
        if (peek() == '(' && !TextFiles.isBlank(text.charAt(at - 1))) {
            words += " " + readParenthesised();
        }
        add(WrittenPlan.Step.of(words, line), start);
        skipBlanks();
    }

    private void readStep() throws InputException {
        int start = at;
        int firstLine = line;
        boolean followsStep = !steps.isEmpty() && steps.get(steps.size() - 1).line() == line;
        WrittenPlan.Step step = WrittenPlan.Step.of(readParenthesised(), firstLine);
        if (step.action().isEmpty()) {
            throw error(Math.max(start, lineStart), "a step without an action");
        }
        boolean isCost = followsStep
                && step.arguments().isEmpty()
                && isNumeric(step.action().charAt(0));
        if (!isCost) {
            add(step, start);
        }
    }

    /** Reads the words between parentheses, which may span lines. */
    private String readParenthesised() throws InputException {
        int start = at++;
        int firstLine = line;
        int firstLineStart = lineStart;
        StringBuilder words = new StringBuilder(readWords());
        while (at < text.length() && atLineEnd()) {
            nextLine();
            words.append(' ').append(readWords());
        }
        if (peek() != ')') {
            line = firstLine;
            lineStart = firstLineStart;
            throw error(start, "this step is never closed: a ')' is missing");
        }
        at++;
        return words.toString();
    }

    private String readWords() throws InputException {
        int start = at;
        while (!atLineEnd() && "()[".indexOf(peek()) < 0) {
            if (TextFiles.isIllegal(peek()) && !TextFiles.isBlank(peek())) {
                throw error(at, TextFiles.illegalCharacter(peek(), "the text of a plan"));
            }
            at++;
        }
        return text.substring(start, at).replace(',', ' ');
    }

    /** Gives the last step its duration. Any other text in brackets is skipped. */
    private void readDuration() throws InputException {
        int start = at;
        Matcher duration = DURATION.matcher(text).region(at, text.length());
        if (duration.lookingAt() && !steps.isEmpty()) {
            WrittenPlan.Step last = steps.get(steps.size() - 1);
            steps.set(steps.size() - 1, last.at(last.time(), Rational.of(new BigDecimal(duration.group(1)))));
        }
        while (peek() != ']') {
            if (endsLine(peek())) {
                throw error(start, "this '[' is never closed");
            }
            at++;
        }
        at++;
    }

    private void skipBlanks() {
        while (!endsLine(peek()) && TextFiles.isBlank(peek())) {
            at++;
        }
    }

    private void nextLine() {
        while (!endsLine(peek())) {
            at++;
        }
        at = Math.min(text.length(), at + (text.startsWith("\r\n", at) ? 2 : 1));
        lineStart = at;
        line++;
    }

    private char peek() {
        return at < text.length() ? text.charAt(at) : '\n';
    }

    private boolean atLineEnd() {
        return endsLine(peek()) || peek() == ';';
    }

    private static boolean endsLine(char c) {
        return c == '\n' || c == '\r';
    }

    private static boolean isNumeric(char c) {
        return (c >= '0' && c <= '9') || c == '.';
    }

    private InputException error(int place, String message) {
        StringBuilder shown = new StringBuilder();
        for (at = Math.max(lineStart, place - CONTEXT); at < place + CONTEXT && !endsLine(peek()); at++) {
            shown.append(Character.isISOControl(peek()) ? ' ' : peek());
        }
        return new InputException(
                Kind.BAD_PLAN, file + ":" + line + ":" + (place - lineStart + 1) + ": " + message + "\n    " + shown);
    }
}

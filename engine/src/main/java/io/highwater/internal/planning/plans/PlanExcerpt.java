package io.highwater.internal.planning.plans;

import io.highwater.internal.planning.input.Fences;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the plan in a text that has more: Markdown, a heading, or all that a planner has printed. */
final class PlanExcerpt {
    /**
     * How a planner's output is recognised, and where its plan is. The last plan counts.
     *
     * @param sign is in any output of the planner
     * @param start ends where the steps begin
     * @param end begins where they end, unless they run to the end of the text
     */
    private record Output(String planner, Pattern sign, Pattern start, Pattern end) {}

    /** What Fast Downward writes before a line of its log. */
    private static final String LOG_TIME = "(\\[t=[^\\]\\n]*\\] )?";

    private static final List<Output> OUTPUTS = List.of(
            new Output("Highwater", line("; Plan found after "), line("; Plan found after .*"), Pattern.compile("\\z")),
            new Output(
                    "FF",
                    line("ff: "),
                    line("ff: (found legal plan as follows|goal can be simplified to TRUE).*"),
                    // FF ends some plans with an action of its own.
                    line("(time spent:|plan cost:|(step\\h+)?\\d+: REACH-GOAL\\h*$)")),
            new Output(
                    "POPF",
                    line("Constructing lookup tables"),
                    Pattern.compile(";;;; Solution Found|; Plan found with metric.*"),
                    line("(b \\(\\d|\\* All goal|Resorting to)")),
            new Output("ENHSP", line("Domain parsed"), line("Found Plan:"), line("Plan-Length:")),
            new Output(
                    "Fast Downward",
                    line(LOG_TIME + "Actual search time: "),
                    line(LOG_TIME + "Actual search time: .*(?=\\R(?!\\[t=)|\\R" + LOG_TIME + "Plan length:)"),
                    line(LOG_TIME + "Plan length:")),
            new Output(
                    "unified-planning",
                    line("(status: [A-Z_]+\\h*$|(plan: )?(Sequential|TimeTriggered)Plan:)"),
                    line("(plan: )?(Sequential|TimeTriggered)Plan:"),
                    line("[a-z_ ]+:")));

    /** A plan as Python's prompt shows one of unified-planning. */
    private static final Pattern PYTHON_LIST = Pattern.compile("\\s*+SequentialPlan\\(\\[([^\\]]*+)\\]\\)\\s*+");

    /** A first line such as "Plan:". */
    private static final Pattern HEADING =
            Pattern.compile("\\A\\s*+(?!(?i:step)\\h*\\d)\\p{L}[^()\\[;\\r\\n]*:\\h*$", Pattern.MULTILINE);

    private PlanExcerpt() {}

    private static Pattern line(String start) {
        return Pattern.compile("^\\h*+" + start, Pattern.MULTILINE);
    }

    /** The text with spaces in place of all that is not the plan. */
    static String of(String file, String whole, Consumer<String> warnings) throws InputException {
        String text = unfenced(file, whole, warnings);
        for (Output output : OUTPUTS) {
            Matcher start = output.start().matcher(text);
            int from = -1;
            while (start.find()) {
                from = start.end();
            }
            if (from >= 0) {
                Matcher end = output.end().matcher(text);
                return only(text, from, end.find(from) ? end.start() : text.length());
            }
            if (output.sign().matcher(text).find()) {
                throw new InputException(
                        Kind.BAD_PLAN, file + ": this is the output of " + output.planner() + ", but it has no plan");
            }
        }
        Matcher list = PYTHON_LIST.matcher(text);
        if (list.matches()) {
            return oneToALine(only(text, list.start(1), list.end(1)));
        }
        Matcher heading = HEADING.matcher(text);
        return heading.lookingAt() ? only(text, heading.end(), text.length()) : text;
    }

    /** Breaks the line at each comma that is outside parentheses. */
    private static String oneToALine(String steps) {
        return steps.replaceAll(",(?![^()]*+\\))", "\n");
    }

    private static String only(String text, int start, int end) {
        return Fences.keep(text, List.of(new Fences.Part(start, end, false)));
    }

    private static String unfenced(String file, String text, Consumer<String> warnings) throws InputException {
        List<Fences.Part> parts = Fences.split(text);
        if (parts.size() == 1) {
            return text;
        }
        List<Fences.Part> blocks = new ArrayList<>();
        for (Fences.Part part : parts) {
            if (part.fenced() && !text.substring(part.start(), part.end()).isBlank()) {
                blocks.add(part);
            }
        }
        if (blocks.size() > 1) {
            throw new InputException(
                    Kind.BAD_PLAN,
                    file + ": " + blocks.size() + " blocks stand in Markdown fences; keep only the one with the plan");
        }
        warnings.accept(file + ": the plan is in a Markdown fence; the text around it is ignored");
        // A lone fence at the end closes a block whose start was cut off.
        return Fences.keep(text, blocks.isEmpty() && parts.size() == 2 ? parts.subList(0, 1) : blocks);
    }
}

package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.model.Retelling;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.temporal.space.Omitted;
import io.highwater.internal.planning.temporal.translation.Untiming;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says in the user's words what is said of an untimed task, and adds what the schedule had no room for. */
final class TemporalRetelling implements Retelling {
    private static final Pattern PART =
            Pattern.compile("\\(([^\\s();]++)(?:;\\d++)?(;start|;end|;running)?((?: [^()]*+)?)\\)");
    private static final Pattern ACTION = Pattern.compile("action '([^\\s();]++)(?:;\\d++)?(;start|;end)?'");
    private static final Pattern TIMED =
            Pattern.compile("\\((" + Untiming.LITERALS + "|" + Untiming.PENDING + ")([^()]++)\\)");

    private final Untiming untiming;
    private final Omitted omitted;

    TemporalRetelling(Untiming untiming, Omitted omitted) {
        this.untiming = untiming;
        this.omitted = omitted;
    }

    /** A step of the untimed task with the name of the user's action. */
    static String asWritten(String step) {
        return step.indexOf(';') < 0 ? step : step.replaceFirst(";\\S*+", "");
    }

    @Override
    public LiftedTask task() {
        return untiming.taskAsExplained();
    }

    @Override
    public String text(String original) {
        String text = TIMED.matcher(original)
                .replaceAll(match -> Matcher.quoteReplacement(
                        (match.group(1).equals(Untiming.LITERALS) ? "the timed literals at " : "the wait for time ")
                                + match.group(2)));
        text = PART.matcher(text)
                .replaceAll(match ->
                        Matcher.quoteReplacement(part(match.group(2)) + "(" + match.group(1) + match.group(3) + ")"));
        text = ACTION.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(part(match.group(2)) + "action '" + match.group(1) + "'"));
        String refusal = omitted.missedWindow() != null ? omitted.missedWindow() : omitted.refusal();
        return refusal == null || text.contains(refusal)
                ? text
                : text
                        + "\nThat leaves time aside. The search refused some steps for their times, first of all this one: "
                        + refusal + ".";
    }

    private static String part(@Nullable String suffix) {
        return suffix == null
                ? ""
                : switch (suffix) {
                    case Untiming.START -> "the start of ";
                    case Untiming.END -> "the end of ";
                    default -> "a running ";
                };
    }

    @Override
    public List<String> steps(List<String> original) {
        return original.stream()
                .filter(step -> !step.startsWith(Untiming.LITERALS)
                        && !WrittenPlan.Step.of(step, 0).action().endsWith(Untiming.END))
                .map(TemporalRetelling::asWritten)
                .toList();
    }

    @Override
    public @Nullable String whyHopeless() {
        String missed = omitted.missedWindow();
        return missed == null ? null : "A deadline cannot be met, even if no action deletes anything: " + missed + ".";
    }
}

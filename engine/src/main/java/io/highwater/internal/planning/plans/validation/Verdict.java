package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.util.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether a plan solves a task.
 *
 * @param cost the plan's cost or, in a numeric task, the value of the metric, if it is valid
 * @param length its number of steps, if it is valid
 * @param message what is wrong; empty if it is valid
 * @param warning why another validator would reject a valid plan, or null
 * @param place where an invalid plan breaks; null if only its end is wrong
 */
public record Verdict(
        boolean valid,
        Rational cost,
        int length,
        String message,
        @Nullable String warning,
        @Nullable Place place) {
    /** The index of a step, and in a temporal plan the time at which it fails, if it gets so far as to have one. */
    public record Place(int step, @Nullable Rational time) {}

    private static final int MOST_LISTED = 20;
    private static final String UNMET = "unmet precondition: ";

    public Verdict(boolean valid, Rational cost, int length, String message) {
        this(valid, cost, length, message, null, null);
    }

    Verdict withWarning(@Nullable String given) {
        return new Verdict(valid, cost, length, message, valid ? given : null, place);
    }

    static Verdict accepted(Rational cost, WrittenPlan plan) {
        return new Verdict(true, cost, plan.steps().size(), "");
    }

    static Verdict rejected(String message) {
        return new Verdict(false, Rational.ZERO, 0, message);
    }

    static Verdict failedStep(WrittenPlan plan, int index, String cause) {
        WrittenPlan.Step step = plan.steps().get(index);
        String time = step.time() == null ? "" : ", time " + step.time();
        return rejected(
                "step " + (index + 1) + " (line " + step.line() + time + "), (" + step.name() + "): " + cause,
                new Place(index, null));
    }

    static Verdict rejected(String message, Place place) {
        return new Verdict(false, Rational.ZERO, 0, message, null, place);
    }

    static Verdict unmetGoals(WrittenPlan plan, List<String> goals) {
        return rejected("the goal does not hold after " + plan.steps().size() + " step(s); unmet: " + list(goals));
    }

    static String unmetPreconditions(List<String> conditions) {
        return UNMET + list(conditions);
    }

    /** The fault of a step that shares its time stamp with others. */
    static String amongSeveral(String fault) {
        return fault.startsWith(UNMET) ? fault + "; steps with one time stamp all start from the same state" : fault;
    }

    static String list(List<String> items) {
        int shown = Math.min(items.size(), MOST_LISTED);
        return String.join(", ", items.subList(0, shown))
                + (shown < items.size() ? " and " + (items.size() - shown) + " more" : "");
    }
}

package io.highwater.internal.planning.diagnosis;

import io.highwater.internal.planning.grounding.diagnosis.GoalDiagnosis;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a run has no plan.
 *
 * @param text whole sentences, in a screen of lines at most
 * @param nearestSteps the steps to the state that came nearest, or null if no search got so far as to have one
 */
public record Explanation(String text, @Nullable List<String> nearestSteps) {
    /** The most goals that one line names. */
    static final int MOST_NAMED = 6;

    /** The lines that say how many goals held together, which ones, and which never did. */
    static List<String> summary(List<String> held, int goals, int steps, List<String> neverHeld) {
        List<String> lines = new ArrayList<>();
        lines.add("At best " + held.size() + " of " + goals + " goal(s) held together, "
                + (steps == 0 ? "at the start" : "after " + steps + " step(s)")
                + (held.isEmpty() ? "." : ": " + GoalDiagnosis.list(held, MOST_NAMED) + "."));
        if (!neverHeld.isEmpty()) {
            lines.add("These never held: " + GoalDiagnosis.list(neverHeld, MOST_NAMED) + ".");
        }
        return lines;
    }
}

package io.highwater.internal.planning.plans;

import io.highwater.internal.util.Rational;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Formats a plan as the International Planning Competition does, with Fast Downward's closing cost line. */
public final class PlanWriter {
    /** The characters that are passed on at a time. */
    private static final int CHUNK = 1 << 13;

    private PlanWriter() {}

    /** With {@code unitCost}, every operator of the task costs 1. A temporal plan has a schedule. */
    public static void write(
            List<String> operatorNames, @Nullable Schedule schedule, Rational cost, boolean unitCost, Appendable out)
            throws IOException {
        write(
                operatorNames,
                schedule,
                "; cost = " + cost.toDecimalString() + (unitCost ? " (unit cost)\n" : " (general cost)\n"),
                out);
    }

    /** Writes steps that do not reach the goal. They have no cost line, which is what marks a plan. */
    public static void writeUnfinished(List<String> operatorNames, Appendable out) throws IOException {
        write(operatorNames, null, "; not a plan: these steps lead to the state that came nearest to the goal\n", out);
    }

    private static void write(List<String> operatorNames, @Nullable Schedule schedule, String lastLine, Appendable out)
            throws IOException {
        StringBuilder text = new StringBuilder();
        for (int step = 0; step < operatorNames.size(); step++) {
            if (schedule != null) {
                text.append(Schedule.text(schedule.starts().get(step))).append(": ");
            }
            text.append('(').append(operatorNames.get(step)).append(')');
            Rational duration = schedule == null ? null : schedule.durations().get(step);
            text.append(duration == null ? "\n" : " [" + Schedule.text(duration) + "]\n");
            if (text.length() >= CHUNK) {
                out.append(text);
                text.setLength(0);
            }
        }
        out.append(text.append(lastLine));
    }
}

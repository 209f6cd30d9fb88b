package io.highwater.internal.planning.plans;

import io.highwater.internal.util.Rational;
import java.util.List;

/** Formats a plan as the International Planning Competition does, with Fast Downward's closing cost line. */
public final class PlanWriter {
    private PlanWriter() {}

    /** With {@code unitCost}, every operator of the task costs 1. */
    public static String format(List<String> operatorNames, Rational cost, boolean unitCost) {
        StringBuilder text = new StringBuilder();
        for (String name : operatorNames) {
            text.append('(').append(name).append(")\n");
        }
        return text.append("; cost = ")
                .append(cost.toDecimalString())
                .append(unitCost ? " (unit cost)\n" : " (general cost)\n")
                .toString();
    }
}

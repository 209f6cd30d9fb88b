package io.highwater.internal.planning.model;

import io.highwater.internal.planning.plans.PlanWriter;
import io.highwater.internal.util.Rational;
import java.util.List;

/**
 * A plan that has been replayed against its task.
 *
 * @param cost in the task's own units; in a numeric task, the value of the metric
 * @param unitCost whether every operator of the task costs 1
 * @param maximized whether the task asks for the largest value of its metric, and not the least
 */
public record ValidatedPlan(List<String> steps, Rational cost, boolean unitCost, boolean maximized) {
    /** A plan of a task that minimises. */
    public ValidatedPlan(List<String> steps, Rational cost, boolean unitCost) {
        this(steps, cost, unitCost, false);
    }

    public boolean isBetterThan(ValidatedPlan other) {
        return cost.compare(other.cost) == (maximized ? 1 : -1);
    }

    /** The content of a plan file. */
    public String text() {
        return PlanWriter.format(steps, cost, unitCost);
    }
}

package io.highwater.internal.model;

import io.highwater.internal.planfile.PlanWriter;
import java.util.List;

/**
 * A plan that has been replayed against its task.
 *
 * @param unitCost whether every operator of the task costs 1
 */
public record Solution(List<String> steps, long cost, boolean unitCost) {

    /** The content of a plan file. */
    public String text() {
        return PlanWriter.format(steps, cost, unitCost);
    }
}

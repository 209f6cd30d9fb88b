package io.highwater.perf.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A valid plan that a run wrote within its time limit.
 *
 * @param seconds when it was written, counted from the start of the planner's process
 * @param cost its cost, or the value of the task's metric; null if neither the validator nor the plan states one
 * @param maximize whether a higher value is the better one
 * @param file where it is kept, relative to the run's directory
 */
public record TimedPlan(
        double seconds,
        @Nullable BigDecimal cost,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean maximize,
        String file) {
    /** Orders the plans of one task from the best to the worst, with unknown costs last. */
    public static final Comparator<TimedPlan> BY_COST =
            Comparator.comparing(TimedPlan::minimized, Comparator.nullsLast(Comparator.naturalOrder()));

    private @Nullable BigDecimal minimized() {
        return maximize && cost != null ? cost.negate() : cost;
    }
}

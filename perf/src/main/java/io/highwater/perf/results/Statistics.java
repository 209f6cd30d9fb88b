package io.highwater.perf.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a planner said of its search; null where it said nothing.
 *
 * @param work nominal seconds on Highwater's work clock, summed over the workers
 */
public record Statistics(
        @Nullable Long expanded,
        @Nullable Long evaluated,
        @Nullable Long generated,
        @Nullable Double searchSeconds,
        @Nullable Double totalSeconds,
        @Nullable Long peakMemoryKb,
        @Nullable Long planLength,
        @Nullable BigDecimal planCost,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double work) {

    /** The same figures, with those of another plan. */
    public Statistics withPlan(long length, @Nullable BigDecimal cost) {
        return new Statistics(
                expanded, evaluated, generated, searchSeconds, totalSeconds, peakMemoryKb, length, cost, work);
    }
}

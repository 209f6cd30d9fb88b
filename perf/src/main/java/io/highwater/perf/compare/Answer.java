package io.highwater.perf.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.highwater.perf.results.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code highwater batch} said of one task.
 *
 * @param last the line that answers the request
 * @param firstPlan the steps of its first plan; null without a plan
 */
public record Answer(JsonNode last, @Nullable List<String> firstPlan) {
    /** Combines a request's first and last line. They are the same unless it found a plan. */
    static Answer of(JsonNode first, JsonNode last) {
        List<String> steps = new ArrayList<>();
        first.path("plan").forEach(step -> steps.add(step.asText()));
        return new Answer(last, first.hasNonNull("plan") ? steps : null);
    }

    public boolean isSolved() {
        return outcome().equals("solved");
    }

    boolean isError() {
        return outcome().equals("error");
    }

    String outcome() {
        return last.path("outcome").asText();
    }

    /** The outcome, with the first line of an error's message. */
    String summary() {
        return isError()
                ? "error (" + last.path("error").asText().lines().findFirst().orElse("") + ")"
                : outcome();
    }

    public JsonNode statistic(String key) {
        return last.path("statistics").path(key);
    }

    /** What stopped the run at a point that depends on the host; null if it finished or reached the work limit. */
    @Nullable
    String interruption(Limits limits) {
        JsonNode endedBy = statistic("ended_by");
        return switch (endedBy.isTextual() ? endedBy.asText() : outcome()) {
            case "out_of_time", "time_limit" -> endedAtWorkLimit(limits) ? null : "the time limit";
            case "out_of_memory", "memory_limit" -> "the memory limit";
            case "cancelled", "cancel", "signal" -> "a signal";
            default -> null;
        };
    }

    /** An answer has the same words for the work limit as for the time limit, so its figures must tell them apart. */
    private boolean endedAtWorkLimit(Limits limits) {
        Double work = limits.work();
        return work != null
                && statistic("work").asDouble() >= work
                && statistic("total_seconds").asDouble() < limits.seconds();
    }
}

package io.highwater.perf.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.highwater.perf.results.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the old and the new build's answers to one task compare.
 *
 * @param reasons the differences, each with the old value first, or why there is no comparison
 */
public record Verdict(Kind kind, List<String> reasons) {
    private static final List<String> COUNTERS = List.of("expanded", "work");

    /** What became of a task. */
    public enum Kind {
        EQUAL,
        DIFFERENT,
        NOT_COMPARED
    }

    /** Compares two answers. Null stands for one that never came. */
    public static Verdict of(@Nullable Answer older, @Nullable Answer newer, Limits limits) {
        List<String> obstacles = new ArrayList<>();
        addObstacle("old", older, limits, obstacles);
        addObstacle("new", newer, limits, obstacles);
        if (older == null || newer == null || !obstacles.isEmpty()) {
            return new Verdict(Kind.NOT_COMPARED, obstacles);
        }
        if (older.isError()
                && newer.isError()
                && older.last().path("exit_code").equals(newer.last().path("exit_code"))) {
            return new Verdict(Kind.NOT_COMPARED, List.of("both builds ended in an " + newer.summary()));
        }
        List<String> differences = differences(older, newer);
        return new Verdict(differences.isEmpty() ? Kind.EQUAL : Kind.DIFFERENT, differences);
    }

    private static void addObstacle(String side, @Nullable Answer answer, Limits limits, List<String> obstacles) {
        String cause = answer == null ? null : answer.interruption(limits);
        if (answer == null) {
            obstacles.add("the " + side + " build gave no answer");
        } else if (cause != null) {
            obstacles.add(cause + " stopped the " + side + " build");
        }
    }

    private static List<String> differences(Answer older, Answer newer) {
        String outcomes = "outcome " + older.summary() + " -> " + newer.summary();
        if (older.isError() || newer.isError()) {
            return List.of(outcomes);
        }
        List<String> found = new ArrayList<>();
        if (!older.outcome().equals(newer.outcome())) {
            found.add(outcomes);
        }
        List<String> oldPlan = older.firstPlan();
        List<String> newPlan = newer.firstPlan();
        if (oldPlan != null && newPlan != null && !oldPlan.equals(newPlan)) {
            found.add(firstDifference(oldPlan, newPlan));
        }
        for (String key : COUNTERS) {
            JsonNode before = older.statistic(key);
            JsonNode after = newer.statistic(key);
            if (!before.isNumber() || !after.isNumber() || before.decimalValue().compareTo(after.decimalValue()) != 0) {
                found.add(key + " " + text(before) + " -> " + text(after));
            }
        }
        return found;
    }

    private static String firstDifference(List<String> oldPlan, List<String> newPlan) {
        int index = 0;
        while (step(oldPlan, index).equals(step(newPlan, index))) {
            index++;
        }
        return "first plan of " + oldPlan.size() + " -> " + newPlan.size() + " steps, step " + (index + 1) + " "
                + step(oldPlan, index) + " -> " + step(newPlan, index);
    }

    private static String step(List<String> plan, int index) {
        return index < plan.size() ? plan.get(index) : "none";
    }

    private static String text(JsonNode counter) {
        return counter.isNumber() ? counter.decimalValue().stripTrailingZeros().toPlainString() : "missing";
    }
}

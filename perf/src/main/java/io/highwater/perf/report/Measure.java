package io.highwater.perf.report;

import io.highwater.perf.results.RunRecord;
import io.highwater.perf.results.Statistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A figure of one run. Counts are at least 1 and times at least a millisecond, so that each has a logarithm. */
enum Measure {
    RATE("evaluations/s"),
    EXPANSIONS("expansions"),
    SEARCH_TIME("search time (s)"),
    WALL_TIME("wall time (s)"),
    PLAN_COST("plan cost"),
    FIRST_PLAN("time to first plan (s)");

    private static final double SHORTEST_TIME = 0.001;

    final String label;

    Measure(String label) {
        this.label = label;
    }

    @Nullable
    Double of(RunRecord run) {
        Statistics statistics = run.statistics();
        if (run.outcome().faulty()) {
            return null;
        }
        return switch (this) {
            case RATE -> rate(statistics.evaluated(), statistics.searchSeconds());
            case EXPANSIONS -> atLeast(1, statistics.expanded());
            case SEARCH_TIME -> atLeast(SHORTEST_TIME, statistics.searchSeconds());
            case WALL_TIME -> atLeast(SHORTEST_TIME, run.wallSeconds());
            case PLAN_COST -> costAfter(run, Double.POSITIVE_INFINITY);
            case FIRST_PLAN ->
                run.plans().isEmpty()
                        ? null
                        : atLeast(SHORTEST_TIME, run.plans().get(0).seconds());
        };
    }

    /** The cost of the cheapest plan that a run had after so many seconds; null if it had none. */
    static @Nullable Double costAfter(RunRecord run, double seconds) {
        return atLeast(1, run.costAfter(seconds));
    }

    /** A run that evaluated nothing, as when it ended in translation, has no rate. */
    private static @Nullable Double rate(@Nullable Long evaluated, @Nullable Double seconds) {
        if (evaluated == null || evaluated == 0 || seconds == null) {
            return null;
        }
        return evaluated / Math.max(SHORTEST_TIME, seconds);
    }

    private static @Nullable Double atLeast(double floor, @Nullable Number value) {
        if (value == null) {
            return null;
        }
        return Math.max(floor, value.doubleValue());
    }

    /** The geometric mean; null if there are no values. */
    static @Nullable Double mean(List<Double> values) {
        return values.isEmpty() ? null : Averages.geometricMean(values, Double::doubleValue);
    }
}

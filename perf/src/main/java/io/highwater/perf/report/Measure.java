package io.highwater.perf.report;

import static java.util.Objects.requireNonNullElse;

import io.highwater.perf.results.RunRecord;
import io.highwater.perf.results.Statistics;
import io.highwater.perf.results.TimedPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A figure of one run. Counts are at least 1 and times at least a millisecond, so that each has a logarithm. */
enum Measure {
    RATE("evaluations/s"),
    EXPANSIONS("expansions"),
    SEARCH_TIME("search time (s)"),
    WALL_TIME("wall time (s)"),
    PLAN_COST("plan cost"),
    FIRST_PLAN("time to first plan (s)"),
    /** The eager searches count no work, and report 0. They have no such figure. */
    WORK("work (s)"),
    PEAK_MEMORY("peak memory (MB)");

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
            case WORK -> statistics.work() == null || statistics.work() == 0 ? null : statistics.work();
            case PEAK_MEMORY -> peakMegabytes(run);
        };
    }

    /** The cost of the cheapest plan that a run had after so many seconds; null if it had none. */
    static @Nullable Double costAfter(RunRecord run, double seconds) {
        TimedPlan best = run.bestAfter(seconds);
        return best == null ? null : cost(best);
    }

    /**
     * A plan's cost as a positive number that is lower for a better plan: 1 for a cost of 0, and the reciprocal of a
     * metric to maximise. Other values of 0 or less have no such number.
     */
    static @Nullable Double cost(TimedPlan plan) {
        if (plan.cost() == null) {
            return null;
        }
        double value = plan.cost().doubleValue();
        if (value > 0) {
            return plan.maximize() ? 1 / value : value;
        }
        return value == 0 && !plan.maximize() ? Double.valueOf(1) : null;
    }

    /** The runner's samples can miss a late peak, and a planner's own figure its other processes, so the higher counts. */
    private static @Nullable Double peakMegabytes(RunRecord run) {
        long kilobytes = Math.max(
                requireNonNullElse(run.peakResidentKb(), 0L),
                requireNonNullElse(run.statistics().peakMemoryKb(), 0L));
        return kilobytes == 0 ? null : kilobytes / 1024.0;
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

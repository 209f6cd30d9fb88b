package io.highwater.perf.report;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The repeats of one configuration on one task; none if it has not run there. */
record Sample(List<RunRecord> runs) {
    /** The share of the repeats that solved the task. */
    double coverage() {
        return runs.isEmpty() ? 0 : (double) count(Outcome.SOLVED) / runs.size();
    }

    boolean solved() {
        return coverage() == 1;
    }

    /** Whether every repeat solved the task and ended within the limits, so that its time is not just a limit. */
    boolean finished() {
        return solved() && runs.stream().allMatch(RunRecord::endedWithinLimits);
    }

    /** The geometric mean of the repeats' costs after so many seconds; null unless every repeat had a plan by then. */
    @Nullable
    Double costAfter(double seconds) {
        List<Double> costs = runs.stream()
                .map(run -> Measure.costAfter(run, seconds))
                .filter(Objects::nonNull)
                .toList();
        return costs.size() == runs.size() ? Measure.mean(costs) : null;
    }

    long count(Outcome outcome) {
        return runs.stream().filter(run -> run.outcome() == outcome).count();
    }

    /** The geometric mean over the repeats that have the figure. */
    @Nullable
    Double mean(Measure measure) {
        return Measure.mean(
                runs.stream().map(measure::of).filter(Objects::nonNull).toList());
    }

    String outcomes() {
        return runs.isEmpty()
                ? "missing"
                : runs.stream().map(run -> run.outcome().toString()).distinct().collect(Collectors.joining(", "));
    }
}

package io.highwater.internal.search;

import java.util.List;
import java.util.Map;

/**
 * A search's figures at one moment.
 *
 * @param initialH negative until the initial state is evaluated
 * @param bestH the lowest h that the search has used
 * @param timeShares for each worker, the sampled share of each activity; all zero before the first sample
 */
public record Statistics(
        Map<Counter, Long> totals, int initialH, int bestH, double seconds, List<Map<Activity, Double>> timeShares) {
    /** The figures of a search that has not started. */
    public static final Statistics NONE = new Statistics(Map.of(), -1, Evaluator.DEAD_END, 0, List.of());

    public long get(Counter counter) {
        return totals.getOrDefault(counter, 0L);
    }

    /** Computations of h that were repeats, or that no expansion used. */
    public long evaluatedUnused() {
        return Math.max(0, get(Counter.COMPUTED) - get(Counter.EVALUATED));
    }
}

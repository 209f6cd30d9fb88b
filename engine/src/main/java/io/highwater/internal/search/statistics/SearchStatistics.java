package io.highwater.internal.search.statistics;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A search's figures at one moment.
 *
 * @param initialH negative until the initial state is evaluated
 * @param bestH the lowest h that the search has used
 * @param timeShares for each worker, the sampled share of each activity; all zero before the first sample
 */
public record SearchStatistics(
        Map<Counter, Long> totals, int initialH, int bestH, double seconds, List<Map<Activity, Double>> timeShares) {
    /** The lowest h of a search that has used none, or only those of dead ends. */
    public static final int NO_H = Integer.MAX_VALUE - 1;

    /** The figures of a search that has not started. */
    public static final SearchStatistics NONE = new SearchStatistics(Map.of(), -1, NO_H, 0, List.of());

    /** The figures of one worker that was never sampled, in the shape of a search by so many. */
    public SearchStatistics forWorkers(int workers) {
        return new SearchStatistics(totals, initialH, bestH, seconds, Collections.nCopies(workers, timeShares.get(0)));
    }

    public long get(Counter counter) {
        return totals.getOrDefault(counter, 0L);
    }

    /** The figures of this search and a later one together. The lowest h and the time shares are the later one's. */
    public SearchStatistics followedBy(SearchStatistics later) {
        Map<Counter, Long> sums = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            sums.put(counter, get(counter) + later.get(counter));
        }
        int firstH = initialH < 0 ? later.initialH : initialH;
        return new SearchStatistics(sums, firstH, later.bestH, seconds + later.seconds, later.timeShares);
    }

    /** The same figures without the values of h. */
    public SearchStatistics withoutH() {
        return new SearchStatistics(totals, -1, NO_H, seconds, timeShares);
    }

    /** The same figures, with another total for one counter. */
    public SearchStatistics with(Counter counter, long total) {
        Map<Counter, Long> changed = new EnumMap<>(Counter.class);
        changed.putAll(totals);
        changed.put(counter, total);
        return new SearchStatistics(changed, initialH, bestH, seconds, timeShares);
    }

    /** Computations of h that were repeats, or that no expansion used. */
    public long evaluatedUnused() {
        return Math.max(0, get(Counter.COMPUTED) - get(Counter.EVALUATED));
    }
}

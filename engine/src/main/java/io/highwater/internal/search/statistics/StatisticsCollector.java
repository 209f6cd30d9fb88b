package io.highwater.internal.search.statistics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The counters of all workers, and samples of their activities. Sampling from another thread costs the workers nothing,
 * where reading a clock around each step would cost as much as a cheap step.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals index the atomic cells.
public final class StatisticsCollector {
    private static final int ACTIVITIES = Activity.values().length;

    private final WorkerStatistics[] workers;
    private final AtomicLongArray samples;

    public StatisticsCollector(int count) {
        workers = new WorkerStatistics[count];
        for (int worker = 0; worker < count; worker++) {
            workers[worker] = new WorkerStatistics();
        }
        samples = new AtomicLongArray(count * ACTIVITIES);
    }

    public int workers() {
        return workers.length;
    }

    public WorkerStatistics of(int worker) {
        return workers[worker];
    }

    public long total(Counter counter) {
        long total = 0;
        for (WorkerStatistics statistics : workers) {
            total += statistics.get(counter);
        }
        return total;
    }

    public int bestH() {
        int best = SearchStatistics.NO_H;
        for (WorkerStatistics statistics : workers) {
            best = Math.min(best, statistics.bestH());
        }
        return best;
    }

    /** Notes what each worker is doing. The weight is the length of time that this sample stands for. */
    public void sampleActivities(long weight) {
        for (int worker = 0; worker < workers.length; worker++) {
            samples.addAndGet(worker * ACTIVITIES + workers[worker].activity().ordinal(), weight);
        }
    }

    public SearchStatistics snapshot(int initialH, double seconds) {
        Map<Counter, Long> totals = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            totals.put(counter, total(counter));
        }
        int bestH = Math.min(bestH(), initialH < 0 ? SearchStatistics.NO_H : initialH);
        List<Map<Activity, Double>> shares = new ArrayList<>();
        for (int worker = 0; worker < workers.length; worker++) {
            shares.add(sharesOf(worker));
        }
        return new SearchStatistics(totals, initialH, bestH, seconds, shares);
    }

    private Map<Activity, Double> sharesOf(int worker) {
        long[] counts = new long[ACTIVITIES];
        long all = 0;
        for (int i = 0; i < ACTIVITIES; i++) {
            counts[i] = samples.get(worker * ACTIVITIES + i);
            all += counts[i];
        }
        Map<Activity, Double> shares = new EnumMap<>(Activity.class);
        for (Activity activity : Activity.values()) {
            shares.put(activity, all == 0 ? 0 : (double) counts[activity.ordinal()] / all);
        }
        return shares;
    }
}

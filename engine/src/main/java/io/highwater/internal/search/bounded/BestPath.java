package io.highwater.internal.search.bounded;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The solution that all workers try to improve. A solution of the same cost replaces it too, so that local methods can wander
 * until they find a way down. Lock-free: one CAS replaces the solution and its cost together.
 */
final class BestPath {
    /** A solution, which nobody changes, and its cost on the subject's scale and as a real number. Null before the first. */
    record Entry(@Nullable IntList steps, long cost, double realCost) {}

    private final Improvement.Subject subject;
    private final AtomicReference<Entry> best;

    BestPath(Improvement.Subject subject) {
        this.subject = subject;
        IntList first = subject.solution();
        best = new AtomicReference<>(
                first == null ? new Entry(null, Long.MAX_VALUE, Double.POSITIVE_INFINITY) : entryOf(first));
    }

    private Entry entryOf(IntList steps) {
        long cost = subject.cost(steps);
        return new Entry(steps, cost, subject.realCost(cost));
    }

    Entry get() {
        return Objects.requireNonNull(best.get());
    }

    /** Keeps a solution unless it costs more than the best, and returns by what share it was cheaper. */
    double offer(IntList steps) {
        Entry offered = entryOf(steps);
        for (Entry old = get(); offered.cost <= old.cost; old = get()) {
            if (best.compareAndSet(old, offered)) {
                return (double) (old.cost - offered.cost) / (double) Math.max(1, old.cost);
            }
        }
        return 0;
    }
}

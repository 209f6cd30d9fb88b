package io.highwater.internal.search.bounded;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The solution that all workers try to improve. A solution of the same cost replaces it too, so that local methods can wander
 * until they find a way down. Lock-free: one CAS replaces the solution and its cost together.
 */
final class BestPath {
    /** A solution, which nobody changes, and its cost. */
    record Entry(IntList steps, long cost) {}

    private final Improvement.Subject subject;
    private final AtomicReference<Entry> best;

    BestPath(Improvement.Subject subject) {
        this.subject = subject;
        best = new AtomicReference<>(new Entry(subject.solution(), subject.cost(subject.solution())));
    }

    Entry get() {
        return Objects.requireNonNull(best.get());
    }

    /** Keeps a solution unless it costs more than the best, and returns by what share it was cheaper. */
    double offer(IntList steps) {
        Entry offered = new Entry(steps, subject.cost(steps));
        for (Entry old = get(); offered.cost <= old.cost; old = get()) {
            if (best.compareAndSet(old, offered)) {
                return (double) (old.cost - offered.cost) / (double) Math.max(1, old.cost);
            }
        }
        return 0;
    }
}

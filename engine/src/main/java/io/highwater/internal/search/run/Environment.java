package io.highwater.internal.search.run;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.util.Heap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What a run that steers by work is given from outside: its workers' clocks, and word of a shortage of memory. */
public final class Environment {
    private final WorkClock[] clocks;
    private final BooleanSupplier nearMemoryLimit;
    private final Consumer<String> warnings;
    private volatile boolean helpersDropped;
    private final AtomicLong shortages = new AtomicLong();

    /** An environment without limits. */
    public Environment(int workers) {
        this(workers, 1, WorkClock.NEVER, () -> false, warning -> {});
    }

    /**
     * Makes the clocks, with a {@linkplain WorkClock#WorkClock(long, long) rate and a limit} each.
     *
     * @param nearMemoryLimit whether the process is about to be ended for its size. It is asked often
     */
    public Environment(
            int workers, long rate, long workLimit, BooleanSupplier nearMemoryLimit, Consumer<String> warnings) {
        this.nearMemoryLimit = nearMemoryLimit;
        this.warnings = warnings;
        clocks = new WorkClock[workers];
        for (int worker = 0; worker < workers; worker++) {
            clocks[worker] = new WorkClock(rate, workLimit);
        }
    }

    /** A worker's clock. It runs on from one search of a run to the next. */
    public WorkClock clock(int worker) {
        return clocks[worker];
    }

    /** Whether the run is promised to take the same course every time, as it is on one worker. */
    public boolean isRepeatable() {
        return clocks.length == 1;
    }

    /** Gives each worker so much work for the next search, and returns what the clocks show now. None may be running. */
    public long[] allow(long work) {
        long[] times = new long[clocks.length];
        for (int worker = 0; worker < clocks.length; worker++) {
            clocks[worker].allow(work);
            times[worker] = clocks[worker].now();
        }
        return times;
    }

    public long mostWorkSince(long[] times) {
        long most = 0;
        for (int worker = 0; worker < clocks.length; worker++) {
            most = Math.max(most, clocks[worker].now() - times[worker]);
        }
        return most;
    }

    /** Whether some worker has done all the work that the run may take. */
    public boolean isAtWorkLimit() {
        for (WorkClock clock : clocks) {
            if (clock.isAtRunLimit()) {
                return true;
            }
        }
        return false;
    }

    public long totalWork() {
        long total = 0;
        for (WorkClock clock : clocks) {
            total += clock.now();
        }
        return total;
    }

    /** Whether the workers should do without their <em>helpers</em>: the jobs that a complete search does not need. */
    public boolean isShortOfMemory() {
        return helpersDropped || nearMemoryLimit.getAsBoolean();
    }

    /** Tells all workers to drop their helpers. */
    public void dropHelpers() {
        helpersDropped = true;
        warnOfShortage();
    }

    /**
     * Returns how many of the wanted bytes of heap an optional table may take, and warns if that is fewer. Nothing else may
     * let the heap's size steer a search, so a run without the warning has taken the course that it takes on any machine.
     *
     * @param budget the most for all such tables together
     * @param tables how many share that
     */
    public long grantHeap(long wanted, long budget, int tables) {
        long granted = Math.min(wanted, Math.min(budget, Heap.room()) / tables);
        if (granted < wanted) {
            warnOfShortage();
        }
        return granted;
    }

    /** How often the run has gone without something optional for lack of memory. */
    public long shortages() {
        return shortages.get();
    }

    /** Counts a shortage, and tells the user of the first. */
    public void warnOfShortage() {
        if (shortages.getAndIncrement() == 0) {
            warnings.accept("memory is short, so the search does without some of its optional parts");
        }
    }
}

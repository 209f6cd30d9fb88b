package io.highwater.internal.search.agile;

/**
 * Says when each worker may run, if there are more workers than CPUs. Workers with the same number mod CPUs share a
 * CPU, and take turns by the clock. Left to the operating system, so many busy threads would starve the JVM's
 * compilers, and the search would stay slow. No worker waits for another, so the search remains lock-free.
 */
final class Timetable {
    /** Long enough to repay the cold caches of the next worker. */
    private static final long SLOT_NANOS = 50_000_000;

    private final long start = System.nanoTime();
    private final int cpus;
    private final int workers;

    Timetable(int workers, int cpus) {
        this.cpus = cpus;
        this.workers = workers;
    }

    /** How long a worker has to wait at a time of {@link System#nanoTime}: 0 in its own slot. */
    long waitNanos(int worker, long now) {

        int sharers = (workers - 1 - worker % cpus) / cpus + 1;
        if (sharers == 1) {
            return 0;
        }
        long period = sharers * SLOT_NANOS;
        long sinceSlot = Math.floorMod(now - start - worker / cpus * SLOT_NANOS, period);
        return sinceSlot < SLOT_NANOS ? 0 : period - sinceSlot;
    }
}

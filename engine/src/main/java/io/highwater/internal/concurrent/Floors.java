package io.highwater.internal.concurrent;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Finds the lowest level of all work, queued or in hand, while threads pass it between them. Each thread keeps a
 * <em>floor</em> that none of its own work is below, and lowers it before it takes lower work from another.
 *
 * <p>One pass over the floors could read the taker's before it fell, and the giver's after it rose. So each floor also counts
 * its falls, and a second pass checks that there was none. No floor was then below its first reading at the instant
 * between the passes, the linearisation point. It is {@link Quiescence} with a level in place of a flag.
 *
 * <p>Wait-free. A thread whose floor stays the same writes nothing. Checked by {@code CostSearchStress}.
 */
public final class Floors {
    /** The floor of a thread without work, as all are at first. */
    public static final int NO_WORK = Integer.MAX_VALUE;

    /** What {@link #lowest} gives if a floor fell while it looked. It is below every level. */
    public static final int UNKNOWN = -1;

    /** Longs from one thread's cell to the next: two cache lines. */
    private static final int STRIDE = 16;

    /** A cell is {@code [falls | floor]}. */
    private final AtomicLongArray cells;

    public Floors(int threads) {
        cells = new AtomicLongArray((threads + 1) * STRIDE);
        for (int cell = STRIDE; cell < cells.length(); cell += STRIDE) {
            cells.setPlain(cell, NO_WORK);
        }
    }

    /** Sets the calling thread's floor, which is not negative. The write is volatile, so that it precedes any taking. */
    public void set(int thread, int floor) {
        int cell = (thread + 1) * STRIDE;
        long old = cells.getPlain(cell);
        if (floor != (int) old) {
            long falls = (old >>> Integer.SIZE) + (floor < (int) old ? 1 : 0);
            cells.set(cell, falls << Integer.SIZE | floor);
        }
    }

    /** A level that no floor was below at some instant of this call, or {@link #UNKNOWN}. */
    public int lowest() {
        int lowest = NO_WORK;
        long falls = 0;
        for (int cell = STRIDE; cell < cells.length(); cell += STRIDE) {
            long seen = cells.get(cell);
            lowest = Math.min(lowest, (int) seen);
            falls += seen >>> Integer.SIZE;
        }
        for (int cell = STRIDE; cell < cells.length(); cell += STRIDE) {
            falls -= cells.get(cell) >>> Integer.SIZE;
        }
        return falls == 0 ? lowest : UNKNOWN;
    }
}

package io.highwater.internal.search.statistics;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One worker's counters and current activity, on cache lines of their own. That worker writes, and anyone
 * reads opaquely: a reader gets recent values, and exact ones once the worker has been joined. The writes are plain, since
 * they are many, and an opaque one is much code for the JVM to interpret and compile.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals index the cells.
public final class WorkerStatistics {
    private static final int PADDING = 16;
    private static final int ACTIVITY = PADDING;
    private static final int BEST_H = PADDING + 1;
    private static final int COUNTERS = PADDING + 2;
    private static final Activity[] ACTIVITIES = Activity.values();

    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

    private final long[] cells = new long[COUNTERS + Counter.values().length + PADDING];

    public WorkerStatistics() {
        cells[BEST_H] = SearchStatistics.NO_H;
    }

    public void add(Counter counter, int amount) {
        cells[COUNTERS + counter.ordinal()] += amount;
    }

    /** Counts a state whose h the search uses for the first time. */
    public void countEvaluated(boolean deadEnd, boolean byVector) {
        add(Counter.EVALUATED, 1);
        add(Counter.EVALUATED_BY_VECTOR, byVector ? 1 : 0);
        add(Counter.DEAD_ENDS, deadEnd ? 1 : 0);
    }

    long get(Counter counter) {
        return read(COUNTERS + counter.ordinal());
    }

    public void setActivity(Activity activity) {
        cells[ACTIVITY] = activity.ordinal();
    }

    Activity activity() {
        return ACTIVITIES[(int) read(ACTIVITY)];
    }

    public void noteH(int h) {
        if (h < cells[BEST_H]) {
            cells[BEST_H] = h;
        }
    }

    private long read(int cell) {
        return (long) CELL.getOpaque(cells, cell);
    }

    public int bestH() {
        return (int) read(BEST_H);
    }
}

package io.highwater.internal.planning.temporal.schedule;

import java.util.Arrays;

/** An array of longs that grows as needed, and whose changes can be undone. Every cell starts as 0. */
final class Journal {
    private long[] cells = new long[256];

    /** Pairs of a cell and the value that it had. */
    private long[] trail = new long[256];

    private int trailSize;

    long get(int cell) {
        return cell < cells.length ? cells[cell] : 0;
    }

    int getInt(int cell) {
        return (int) get(cell);
    }

    void set(int cell, long value) {
        if (cell >= cells.length) {
            cells = Arrays.copyOf(cells, Math.multiplyExact(2, cell));
        }
        if (trailSize == trail.length) {
            trail = Arrays.copyOf(trail, Math.multiplyExact(2, trailSize));
        }
        trail[trailSize++] = cell;
        trail[trailSize++] = cells[cell];
        cells[cell] = value;
    }

    /** The present point, for {@link #undo}. */
    int mark() {
        return trailSize;
    }

    void undo(int mark) {
        for (; trailSize > mark; trailSize -= 2) {
            cells[(int) trail[trailSize - 2]] = trail[trailSize - 1];
        }
    }
}

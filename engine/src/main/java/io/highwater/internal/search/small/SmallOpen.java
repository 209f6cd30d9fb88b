package io.highwater.internal.search.small;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * A sequential priority queue of ints, first in first out among equals. Each push takes a <em>cell</em>. Cells of one priority
 * are linked into a <em>run</em>, and a binary heap holds only the first cell of each run. So where priorities repeat, as whole
 * costs make them, most operations leave the heap alone.
 *
 * <p>A small cache finds a priority's latest run. On a miss a new one starts, whose cells all come after the old one's.
 *
 * <pre>
 * a key in the heap: [priority | cell]
 * </pre>
 */
final class SmallOpen {
    static final int CELL_BITS = 25;

    /** It takes fewer pushes than this in all. */
    static final int MOST_PUSHES = 1 << CELL_BITS;

    private static final int FIRST_CELLS = 64;
    private static final int CACHED_RUNS = 128;

    // In place of a next cell: the run ends here for now, or for good. Cell 0 is a run of the second kind.
    private static final int LAST = -1;
    private static final int POPPED = 0;

    /** For each cell, its value and the next cell. */
    private int[] cells = new int[2 * FIRST_CELLS];

    private int pushes;

    /** The keys of the last cells of some runs, by a hash of their priority. */
    private final long[] tails = new long[CACHED_RUNS];

    private long[] heap = new long[CACHED_RUNS];
    private int runs;

    int pushes() {
        return pushes;
    }

    boolean isEmpty() {
        return runs == 0;
    }

    /** Adds a value. A priority is not negative, and has the bits of a long that a cell leaves. */
    void push(long priority, int value) {
        int cell = ++pushes;
        if (2 * cell == cells.length) {
            cells = Arrays.copyOf(cells, 2 * SmallGraph.grown(cell));
        }
        cells[2 * cell] = value;
        cells[2 * cell + 1] = LAST;
        long key = priority << CELL_BITS | cellOf(cell);
        int slot = (int) HashCommon.mix(priority) & (CACHED_RUNS - 1);
        long tail = tails[slot];
        tails[slot] = key;
        if (tail >>> CELL_BITS == priority && cells[2 * cellOf(tail) + 1] == LAST) {
            cells[2 * cellOf(tail) + 1] = cell;
        } else {
            startRun(key);
        }
    }

    private void startRun(long key) {
        if (runs + 1 == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heap.length);
        }
        int place = ++runs;
        for (; place > 1 && heap[place / 2] > key; place /= 2) {
            heap[place] = heap[place / 2];
        }
        heap[place] = key;
    }

    /** The priority of the value that {@link #pop} would give. Neither may be called if it is empty. */
    long lowest() {
        return heap[1] >>> CELL_BITS;
    }

    int pop() {
        int cell = cellOf(heap[1]);
        int next = cells[2 * cell + 1];
        if (next == LAST) {
            cells[2 * cell + 1] = POPPED;
            sink(heap[runs--]);
        } else {
            heap[1] += next - cell;
        }
        return cells[2 * cell];
    }

    /** Puts the key from behind the heap in place of its top. The choice of a child is arithmetic, as it could not be predicted. */
    private void sink(long key) {
        int place = 1;
        for (int left = 2; left <= runs; left = 2 * place) {
            int child = left + (int) ((heap[left + 1] - heap[left]) >>> 63);
            if (heap[child] >= key) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = key;
    }

    private static int cellOf(long key) {
        return (int) key & (MOST_PUSHES - 1);
    }
}

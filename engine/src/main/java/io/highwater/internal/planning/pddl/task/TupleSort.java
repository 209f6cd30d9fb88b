package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Interrupts;
import java.util.Arrays;

/**
 * Sorts tuples of objects by a radix sort. Where a tuple fits a long, the sort moves those <em>keys</em> and reads memory
 * in order. A column takes as many bits as the difference between its largest and its smallest object needs:
 *
 * <pre>
 * | 0 ... | column 0 - least[0] | column 1 - least[1] | ... | last column - least[last] |
 * </pre>
 */
final class TupleSort {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private final int[] cells;
    private final int size;
    private final int arity;
    private final int[] least;
    private final int[] widths;

    private TupleSort(int[] cells, int size, int arity) {
        this.cells = cells;
        this.size = size;
        this.arity = arity;
        least = Arrays.copyOf(cells, arity);
        int[] most = least.clone();
        for (int at = 0; at < size * arity; at += arity) {
            for (int column = 0; column < arity; column++) {
                least[column] = Math.min(least[column], cells[at + column]);
                most[column] = Math.max(most[column], cells[at + column]);
            }
        }
        widths = new int[arity];
        for (int column = 0; column < arity; column++) {
            widths[column] = Integer.SIZE - Integer.numberOfLeadingZeros(most[column] - least[column]);
        }
    }

    /** The tuples in lexicographic order, one after another. The given array may be overwritten and returned. */
    static int[] sorted(int[] cells, int size, int arity) {
        TupleSort sort = new TupleSort(cells, size, arity);
        int bits = 0;
        for (int width : sort.widths) {
            bits += width;
        }
        return bits <= Long.SIZE ? sort.unpack(radixSort(sort.pack(), 0, bits)) : sort.byColumns();
    }

    private long[] pack() {
        long[] keys = new long[size];
        for (int row = 0; row < size; row++) {
            long key = 0;
            for (int column = 0; column < arity; column++) {
                key = (key << widths[column]) | (cells[row * arity + column] - least[column]);
            }
            keys[row] = key;
        }
        return keys;
    }

    private int[] unpack(long[] keys) {
        for (int row = 0; row < size; row++) {
            long key = keys[row];
            for (int column = arity - 1; column >= 0; column--) {
                cells[row * arity + column] = least[column] + (int) (key & ((1L << widths[column]) - 1));
                key >>>= widths[column];
            }
        }
        return cells;
    }

    /** Sorts by one column after another, from the last. A key then has the column's object above the row's number. */
    private int[] byColumns() {
        long[] keys = new long[size];
        for (int row = 0; row < size; row++) {
            keys[row] = row;
        }
        for (int column = arity - 1; column >= 0; column--) {
            for (int i = 0; i < size; i++) {
                int row = (int) keys[i];
                keys[i] = ((long) (cells[row * arity + column] - least[column]) << Integer.SIZE) | row;
            }
            keys = radixSort(keys, Integer.SIZE, Integer.SIZE + widths[column]);
        }
        int[] sorted = new int[size * arity];
        for (int i = 0; i < size; i++) {
            System.arraycopy(cells, (int) keys[i] * arity, sorted, i * arity, arity);
        }
        return sorted;
    }

    /** A stable sort by the bits from {@code low} up to {@code high}. No higher bit may be set. */
    private static long[] radixSort(long[] unsorted, int low, int high) {
        long[] keys = unsorted;
        long[] spare = new long[keys.length];
        for (int shift = low; shift < high; shift += DIGIT_BITS) {
            Interrupts.poll();
            int[] starts = new int[2 + (DIGIT_MASK >> Math.max(0, shift + DIGIT_BITS - high))];
            for (long key : keys) {
                starts[((int) (key >>> shift) & DIGIT_MASK) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (long key : keys) {
                spare[starts[(int) (key >>> shift) & DIGIT_MASK]++] = key;
            }
            long[] sorted = spare;
            spare = keys;
            keys = sorted;
        }
        return keys;
    }
}

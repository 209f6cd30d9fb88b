package io.highwater.internal.planning.classical.heuristics.additive;

import java.util.Arrays;

/**
 * A monotone priority queue of nodes for costs of any size: a radix heap in base 64. An entry lies in the bucket of the
 * highest digit in which its cost differs from the last one popped, and moves to a lower digit when that bucket's turn
 * comes. Nodes of equal cost come in no useful order.
 */
public final class RadixQueue {
    public static final int EMPTY = -1;
    private static final int DIGIT_BITS = 6;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
    private static final int DIGITS = 6;

    /** By {@code digit << 6 | its value}, the entries as {@code cost << 32 | node}. */
    private final long[][] buckets = new long[DIGITS << DIGIT_BITS][16];

    private final int[] sizes = new int[buckets.length];

    /** For each digit, the values whose buckets may have entries. */
    private final long[] occupied = new long[DIGITS];

    private int cost;

    public void clear() {
        Arrays.fill(sizes, 0);
        Arrays.fill(occupied, 0);
        cost = 0;
    }

    /** The cost must not be below that of the last node popped. */
    public void push(int node, int nodeCost) {
        int digit = (31 - Integer.numberOfLeadingZeros((nodeCost ^ cost) | 1)) / DIGIT_BITS;
        int value = (nodeCost >>> (digit * DIGIT_BITS)) & DIGIT_MASK;
        int bucket = digit << DIGIT_BITS | value;
        int size = sizes[bucket]++;
        if (size == buckets[bucket].length) {
            buckets[bucket] = Arrays.copyOf(buckets[bucket], 2 * size);
        }
        buckets[bucket][size] = (long) nodeCost << 32 | node;
        occupied[digit] |= 1L << value;
    }

    /** Removes a cheapest node, or returns {@link #EMPTY}. */
    public int pop() {
        if (sizes[cost & DIGIT_MASK] == 0 && !advance()) {
            return EMPTY;
        }
        int bucket = cost & DIGIT_MASK;
        return (int) buckets[bucket][--sizes[bucket]];
    }

    /** The cost with which the last node popped was pushed. */
    int cost() {
        return cost;
    }

    /** Raises the cost to that of the cheapest entry, and returns whether there is one. */
    private boolean advance() {
        occupied[0] &= ~(1L << cost);
        while (occupied[0] == 0) {
            int digit = 1;
            while (digit < DIGITS && occupied[digit] == 0) {
                digit++;
            }
            if (digit == DIGITS) {
                return false;
            }
            spread(digit, Long.numberOfTrailingZeros(occupied[digit]));
        }
        cost = (cost & ~DIGIT_MASK) | Long.numberOfTrailingZeros(occupied[0]);
        return true;
    }

    /** Moves the entries of the cheapest bucket to lower digits. */
    private void spread(int digit, int value) {
        int bucket = digit << DIGIT_BITS | value;
        long[] entries = buckets[bucket];
        int size = sizes[bucket];
        sizes[bucket] = 0;
        occupied[digit] &= ~(1L << value);
        long least = entries[0];
        for (int i = 1; i < size; i++) {
            least = Math.min(least, entries[i]);
        }
        cost = (int) (least >>> 32);
        for (int i = 0; i < size; i++) {
            push((int) entries[i], (int) (entries[i] >>> 32));
        }
    }
}

package io.highwater.internal.search.kit.greedy;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The lowest estimates that a search has seen. A new low in either is <em>progress</em>. The cells are written only
 * then, so reading them at every expansion costs no traffic between cores. Lock-free.
 */
final class LowestEstimates {
    private static final int PADDING = 32;
    private static final int BEST_H = PADDING;
    private static final int BEST_SECOND_H = PADDING + 1;
    private static final int COUNT = PADDING + 2;

    private final AtomicIntegerArray cells = new AtomicIntegerArray(COUNT + PADDING);

    LowestEstimates() {
        cells.set(BEST_H, Integer.MAX_VALUE);
        cells.set(BEST_SECOND_H, Integer.MAX_VALUE);
    }

    /** Returns whether h is a new low. */
    boolean note(int h, int secondH) {
        boolean lowH = lower(BEST_H, h);
        if (lower(BEST_SECOND_H, secondH) || lowH) {
            cells.incrementAndGet(COUNT);
        }
        return lowH;
    }

    /** How many times there has been progress. */
    int count() {
        return cells.get(COUNT);
    }

    private boolean lower(int cell, int value) {
        for (int best = cells.get(cell); value < best; best = cells.get(cell)) {
            if (cells.compareAndSet(cell, best, value)) {
                return true;
            }
        }
        return false;
    }
}

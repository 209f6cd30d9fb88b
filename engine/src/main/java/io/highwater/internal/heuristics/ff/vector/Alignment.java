package io.highwater.internal.heuristics.ff.vector;

import java.util.Arrays;

import static io.highwater.internal.heuristics.ff.vector.SweepProgram.STEP;

/**
 * Moves a kernel's vectors to where none straddles two cache lines, which would take half as long again. Java hides an
 * array's address, so this times some steps at each possible place. A wrong choice only costs time.
 */
final class Alignment {
    /** The JVM aligns an array to this many bits, and no better. */
    private static final int ARRAY_BITS = 64;

    private static final int STEPS = 192;
    private static final int ROUNDS = 4;

    private final Lanes lanes;
    private final int stride;
    private final int[][] stepsAt;
    private final long[] nanos;

    Alignment(Lanes lanes) {
        this.lanes = lanes;
        stride = ARRAY_BITS / lanes.program.width.bits;
        nanos = new long[lanes.count / stride];
        stepsAt = new int[nanos.length][STEP * STEPS];
        int written = Lanes.SCRATCH - 3;
        for (int place = 0; place < nanos.length; place++) {
            for (int step = 0; step < STEPS; step++) {
                stepsAt[place][STEP * step + SweepProgram.NODE] = place * stride + lanes.offset(step % written);
                stepsAt[place][STEP * step + SweepProgram.FIRST] = place * stride + lanes.offset(written);
                stepsAt[place][STEP * step + SweepProgram.SECOND] = place * stride + lanes.offset(written + 1);
            }
        }
    }

    /** Call it now and then, since the collector may move the array. */
    void restore() {
        Arrays.fill(nanos, Long.MAX_VALUE);
        for (int trial = 0; trial < ROUNDS * nanos.length; trial++) {
            int place = trial % nanos.length;
            long start = System.nanoTime();
            lanes.lower(stepsAt[place], 0, STEPS);
            nanos[place] = Math.min(nanos[place], System.nanoTime() - start);
        }
        int now = lanes.base % lanes.count / stride;
        int best = now;
        for (int place = 0; place < nanos.length; place++) {
            best = nanos[place] < nanos[best] ? place : best;
        }
        if (nanos[best] < nanos[now] - nanos[now] / 16) {
            lanes.shift(best * stride);
        }
    }
}

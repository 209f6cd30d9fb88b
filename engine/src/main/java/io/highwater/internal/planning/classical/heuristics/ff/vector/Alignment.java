package io.highwater.internal.planning.classical.heuristics.ff.vector;

import static io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram.STEP;

import java.util.Arrays;

/**
 * Moves a kernel's vectors to where none straddles two cache lines, which would take half as long again. Java hides an
 * array's address, so this times some steps at each possible place. A wrong choice only costs time.
 */
final class Alignment {
    /** The JVM aligns an array to this many bits, and no better. */
    private static final int ARRAY_BITS = 64;

    /** With fewer nodes, a sweep is too short to repay the timing. */
    private static final int FEWEST_NODES = 64;

    private static final int STEPS = 192;
    private static final int ROUNDS = 4;

    private final Lanes lanes;
    private final int stride;
    private final int[] steps = new int[STEP * STEPS];
    private final long[] nanos;

    Alignment(Lanes lanes) {
        this.lanes = lanes;
        stride = ARRAY_BITS / lanes.program.width.bits;
        nanos = new long[lanes.count / stride];
    }

    /** Aligns the vectors again. Call it now and then, since the collector may move the array. */
    void restore() {
        if (lanes.program.nodeCount < FEWEST_NODES) {
            return;
        }
        Arrays.fill(nanos, Long.MAX_VALUE);
        for (int place = 0; place < nanos.length; place++) {
            writeSteps(place * stride);
            for (int round = 0; round < ROUNDS; round++) {
                long start = System.nanoTime();
                lanes.lower(steps, 0, STEPS);
                nanos[place] = Math.min(nanos[place], System.nanoTime() - start);
            }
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

    /** Steps within the scratch space, which take turns to write, so that none waits for the last. */
    private void writeSteps(int base) {
        int written = Lanes.SCRATCH - 3;
        for (int step = 0; step < STEPS; step++) {
            steps[STEP * step + SweepProgram.NODE] = base + lanes.offset(step % written);
            steps[STEP * step + SweepProgram.FIRST] = base + lanes.offset(written);
            steps[STEP * step + SweepProgram.SECOND] = base + lanes.offset(written + 1);
        }
    }
}

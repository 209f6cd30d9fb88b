package io.highwater.internal.planning.classical.heuristics.ff;

import io.highwater.internal.planning.classical.heuristics.ff.vector.LaneKernel;
import io.highwater.internal.planning.classical.heuristics.ff.vector.SweepProgram;
import io.highwater.internal.planning.classical.heuristics.ff.warmup.Programs;
import io.highwater.internal.planning.classical.heuristics.scalar.OneByOne;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * FF on the vector kernel, a vector of states at a time. A lane that it cannot decide goes to the scalar kernel. If costs
 * often outgrow narrow lanes, it moves to wide ones for good. Without a program, or heap for its lanes, it is scalar.
 */
public final class VectorFf implements Evaluator {
    /** The time lost to one overflow of a narrow lane. The unit is the time that narrow lanes save on one state. */
    private static final int OVERFLOW_PRICE = 32;

    /** The net loss, in that unit, at which it asks for wide lanes. */
    private static final int MOST_LOSS = 128 * OVERFLOW_PRICE;

    private final PackedTask task;
    private final Programs programs;
    private final OneByOne scalar;
    private final boolean[] decided = new boolean[MAX_BATCH];
    private @Nullable LaneKernel kernel;
    private int loss;
    private boolean heapWasFull;

    public VectorFf(PackedTask task, Programs programs, OneByOne scalar) {
        this.task = task;
        this.programs = programs;
        this.scalar = scalar;
        takeUpProgram();
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        takeUpProgram();
        for (int from = 0; from < count; from += lanes()) {
            evaluateVector(states, from, Math.min(count, from + lanes()), h);
        }
    }

    /** Returns whether it has changed to a new program. Once the heap has had no room for one, it never does. */
    boolean takeUpProgram() {
        try {
            SweepProgram program = heapWasFull ? null : programs.poll();
            if (program != null && (kernel == null || program.width != kernel.program.width)) {
                kernel = new LaneKernel(task, program);
                return true;
            }
        } catch (OutOfMemoryError e) {
            heapWasFull = true;
        }
        return false;
    }

    /** Evaluates at most one vector of states. */
    void evaluateVector(long[] states, int from, int to, int[] h) {
        if (kernel == null) {
            h[from] = scalar.evaluateOne(states, from);
            return;
        }
        kernel.evaluate(states, from, to, h);
        int overflows = 0;
        for (int i = from; i < to; i++) {
            decided[i] = h[i] >= 0;
            if (!decided[i]) {
                overflows += h[i] == LaneKernel.OVERFLOW ? 1 : 0;
                h[i] = scalar.evaluateOne(states, i);
            } else if (scalar.plans != null && h[i] != DEAD_END) {
                kernel.relaxedPlan(i - from, scalar.plans.of(i));
                scalar.plans.setAdditiveH(i, kernel.additiveH(i - from));
            }
        }
        loss = Math.max(0, loss + OVERFLOW_PRICE * overflows - (to - from));
        if (loss > MOST_LOSS) {
            loss = 0;
            programs.widen();
        }
    }

    @Override
    public int lanes() {
        return kernel == null ? 1 : kernel.lanes();
    }

    @Override
    public boolean wasByVector(int index) {
        return decided[index];
    }
}

package io.highwater.internal.heuristics.ff;

import io.highwater.internal.heuristics.ff.warmup.VectorWarmUp;
import io.highwater.internal.heuristics.scalar.OneByOne;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.statespace.PackedTask;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * FF on whichever kernel is cheaper for the states at hand. It starts scalar, takes up the vector kernel once that is
 * warm, and from then on times both. The one that loses still gets a turn now and then, since costs change as the search
 * moves.
 */
public final class AdaptiveFf implements Evaluator {
    /** The share of a vector's lanes that can be counted on to hold states that the search will use. */
    private static final double USEFUL_LANES = 0.75;

    /**
     * A <em>trial</em> times the vector kernel on this many vectors, and keeps the fastest: the first few are slow,
     * until the kernel has found which terms matter for the current states.
     */
    private static final int TRIAL = 6;

    private final OneByOne scalar;
    private final LongFunction<@Nullable VectorFf> warmKernel;
    private final CostEstimate perState = new CostEstimate();
    private final CostEstimate perVector = new CostEstimate();
    private final boolean[] byScalar = new boolean[MAX_BATCH];
    private @Nullable VectorFf vector;
    private boolean heapWasFull;
    private int lanes = 1;

    /** The vectors that are left of a trial. */
    private int trialLeft = TRIAL;

    public AdaptiveFf(PackedTask task, OneByOne scalar, VectorWarmUp warmUp) {
        this(scalar, scalarNanos -> {
            warmUp.noteScalarTime(scalarNanos);
            return warmUp.poll() == null ? null : new VectorFf(task, warmUp, scalar);
        });
    }

    /** The function is told how long the scalar kernel has just taken, and gives null until the vector kernel is warm. */
    AdaptiveFf(OneByOne scalar, LongFunction<@Nullable VectorFf> warmKernel) {
        this.scalar = scalar;
        this.warmKernel = warmKernel;
    }

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        Arrays.fill(byScalar, 0, count, false);
        if (vector == null) {
            long start = System.nanoTime();
            takeUpVectorKernel(evaluateScalar(states, 0, count, h, start) - start);
            return;
        }
        if (vector.takeUpWiderLanes()) {
            trialLeft = TRIAL;
        }
        int width = vector.lanes();
        long now = System.nanoTime();
        for (int from = 0; from < count; from += width) {
            now = evaluateCheaply(vector, states, from, Math.min(count, from + width), h, now);
        }
        lanes = trialLeft > 0 || perVector.nanos() < USEFUL_LANES * width * perState.nanos() ? width : 1;
    }

    /**
     * Switches to the vector kernel if it is warm. If the heap has no room for it, the search stays scalar for good.
     */
    private void takeUpVectorKernel(long scalarNanos) {
        try {
            vector = heapWasFull ? null : warmKernel.apply(scalarNanos);
        } catch (OutOfMemoryError e) {
            heapWasFull = true;
        }
    }

    private long evaluateCheaply(VectorFf kernel, long[] states, int from, int to, int[] h, long start) {
        if (trialLeft == 0 && perVector.nanos() >= (to - from) * perState.nanos()) {
            trialLeft = perVector.isStale(start, TRIAL) ? TRIAL : 0;
            return evaluateScalar(states, from, to, h, start);
        }
        boolean probe = to - from > 1 && perState.isStale(start, 1);
        long vectorStart = probe ? evaluateScalar(states, from, from + 1, h, start) : start;
        kernel.evaluateVector(states, probe ? from + 1 : from, to, h);
        long end = System.nanoTime();
        if (trialLeft > 0) {
            perVector.addLeast((double) (end - vectorStart), end, trialLeft-- == TRIAL);
        } else {
            perVector.add((double) (end - vectorStart), end);
        }
        return end;
    }

    private long evaluateScalar(long[] states, int from, int to, int[] h, long start) {
        for (int i = from; i < to; i++) {
            h[i] = scalar.evaluateOne(states, i);
            byScalar[i] = true;
        }
        long end = System.nanoTime();
        perState.add((double) (end - start) / (to - from), end);
        return end;
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public boolean wasByVector(int index) {
        return vector != null && !byScalar[index] && vector.wasByVector(index);
    }
}

package io.highwater.internal.search;

/** A heuristic for the searches by cost, whose values are real. It is 0 at every goal. One thread uses an instance. */
public interface CostEvaluator {
    /** The h of a state from which no goal can be reached. */
    double DEAD_END = Double.POSITIVE_INFINITY;

    /** Writes the h of the first {@code count} states, which lie one after another, to {@code h}. */
    void evaluate(long[] states, int count, double[] h);

    /** The most states for one call, up to {@link Evaluator#MAX_BATCH}. A search cannot be stopped during a call. */
    default int batchSize() {
        return Evaluator.MAX_BATCH;
    }

    /** The real value of an {@link Evaluator}'s h. */
    static double of(int h) {
        return h == Evaluator.DEAD_END ? DEAD_END : h;
    }
}

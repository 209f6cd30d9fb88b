package io.highwater.internal.search;

/** An evaluator that has no model of its work, and so charges a flat rate. */
record MeteredEvaluator(Evaluator evaluator, WorkClock clock) implements Evaluator {
    /** Nominal nanoseconds for each state: about what a sum over a few dozen values takes. */
    private static final long STATE_WORK = 100;

    @Override
    public void evaluate(long[] states, int count, int[] h) {
        evaluator.evaluate(states, count, h);
        clock.charge(STATE_WORK * count);
    }
}

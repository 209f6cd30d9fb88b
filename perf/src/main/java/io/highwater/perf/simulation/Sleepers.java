package io.highwater.perf.simulation;

import io.highwater.internal.search.run.WorkerThreads;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SleepingIdleStrategy;

/**
 * Workers that park when they are idle, and never spin.
 *
 * @param waitNanos how long an evaluation lasts
 */
record Sleepers(long waitNanos) implements WorkerThreads {
    /** An idle worker looks for work this often in the time of one evaluation. */
    private static final int POLLS_PER_WAIT = 5;

    @Override
    public void onStart(int worker) {}

    @Override
    public IdleStrategy newIdleStrategy() {
        return new SleepingIdleStrategy(waitNanos / POLLS_PER_WAIT);
    }
}

package io.highwater.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scenario;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads take one job from each other, and look for the lowest level in between. Each also has higher work of its own. No
 * look may miss the job.
 */
public final class FloorsScenario implements Scenario {
    private static final int JOB = 5;
    private static final int OWN_WORK = 9;
    private static final int ROUNDS = 2;

    private final Floors floors = new Floors(THREADS);
    private final AtomicInteger holder;

    public FloorsScenario(int variant) {
        holder = new AtomicInteger(THREADS - 1 - variant % THREADS);
        floors.set(holder.get(), JOB);
    }

    @Override
    public void run(int thread) {
        for (int round = 0; round < ROUNDS; round++) {
            if (holder.get() != thread) {
                floors.set(thread, OWN_WORK);
            }
            int lowest = floors.lowest();
            assertTrue(lowest == JOB || lowest == Floors.UNKNOWN, "a look gave " + lowest);
            if (round < ROUNDS - 1) {
                floors.set(thread, JOB);
                holder.set(thread);
            }
        }
    }

    @Override
    public void check() {
        assertEquals(JOB, floors.lowest());
    }

    @Override
    public void close() {}
}

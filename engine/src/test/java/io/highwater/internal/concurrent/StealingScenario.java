package io.highwater.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Thieves drain a shard whose owner never peeks. The variant is the number of its priorities; each has one value, equal to
 * it. Each thief's own shard holds one far worse value, which it must not prefer.
 */
public abstract class StealingScenario implements Scenario {
    private static final int FAR_WORSE = 1_000_000;

    final int priorities;
    final ShardedQueue.Handle owner;
    private final IntLog log = new IntLog(new NativeMemory(Long.MAX_VALUE), 1 << 16);
    private final ShardedQueue.Handle[] thieves = new ShardedQueue.Handle[THREADS];

    /** The values in the order of their removal. */
    final List<Integer> taken = new ArrayList<>();

    private StealingScenario(int priorities) {
        this.priorities = priorities;
        ShardedQueue queue = new ShardedQueue(log, THREADS + 1);
        owner = queue.join(THREADS, log.newWriter());
        for (int priority = 1; priority <= priorities; priority++) {
            owner.push(priority, priority);
        }
        for (int thread = 0; thread < THREADS; thread++) {
            thieves[thread] = queue.join(thread, log.newWriter());
            thieves[thread].push(FAR_WORSE, FAR_WORSE);
            thieves[thread].lookAround();
        }
    }

    /** Tries to take a value, and returns false if the thief has found none better than its own. */
    final boolean steal(int thread) {
        int value = thieves[thread].peek();
        if (value != FAR_WORSE && thieves[thread].removePeeked()) {
            taken.add(value);
        }
        return value != FAR_WORSE;
    }

    final void drain(int thread) {
        while (steal(thread)) {
            assertTrue(taken.size() <= priorities, "more values taken than pushed");
        }
        assertEquals(priorities, taken.size(), "values taken when a thief turned to its own");
    }

    @Override
    public void check() {
        assertEquals(IntStream.rangeClosed(1, priorities).boxed().toList(), taken);
    }

    @Override
    public void close() {
        log.close();
    }

    /** The owner is paused, and one thief drains its shard. */
    public static final class OneThief extends StealingScenario {
        public OneThief(int priorities) {
            super(priorities);
        }

        @Override
        public void run(int thread) {
            if (thread == 0) {
                drain(thread);
            }
        }
    }

    /** The owner is paused, and all threads drain its shard at once. */
    public static final class ThreeThieves extends StealingScenario {
        public ThreeThieves(int priorities) {
            super(priorities);
        }

        @Override
        public void run(int thread) {
            drain(thread);
        }
    }

    /** One thread plays both parts: before each value is stolen, the owner pushes a better one, which must come first. */
    public static final class PushingOwner extends StealingScenario {
        private static final int BETTER = FAR_WORSE + 1;

        public PushingOwner(int priorities) {
            super(priorities);
        }

        @Override
        public void run(int thread) {
            for (int round = 0; thread == 0 && round < priorities; round++) {
                owner.push(0, BETTER);
                assertTrue(steal(thread));
                assertEquals(BETTER, taken.remove(round));
                assertTrue(steal(thread));
            }
        }
    }
}

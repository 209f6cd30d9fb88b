package io.highwater.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Each thread pushes and takes in a random order, over so few priorities that buckets are emptied, unlinked and linked
 * again under the eyes of the others. Each value is taken once, and one thread can find all that are left, in
 * order. A peek passes over no value that <em>stays</em>, from before the look until after the peek, in the shard that it
 * chooses or in its own.
 *
 * <p>In even variants shard 0 starts with a row of emptied buckets, so that thieves move its bookmark while it is pushed
 * to. In every other of those its owner pushes once, among these buckets, and then pauses, so that it mends nothing.
 */
public final class ShardedQueueScenario implements Scenario {
    private static final int STEPS = 6;
    private static final int PRIORITIES = 3;
    private static final int EMPTIED_BUCKETS = 5;

    private record Item(int value, int shard, int priority) {}

    private final IntLog log = new IntLog(new NativeMemory(Long.MAX_VALUE), 256);
    private final ShardedQueue.Handle[] handles = new ShardedQueue.Handle[THREADS];
    private final SplittableRandom[] choices = new SplittableRandom[THREADS];
    private final List<Item> pushed = new ArrayList<>();

    /** The items whose push is complete, and that nobody has taken. */
    private final List<Item> queued = new ArrayList<>();

    private final List<Integer> taken = new ArrayList<>();

    private final boolean firstOwnerPauses;

    public ShardedQueueScenario(int variant) {
        firstOwnerPauses = variant % 4 == 0;
        ShardedQueue queue = new ShardedQueue(log, THREADS);
        SplittableRandom random = new SplittableRandom(variant);
        for (int thread = 0; thread < THREADS; thread++) {
            handles[thread] = queue.join(thread, log.newWriter());
            choices[thread] = random.split();
        }
        if (variant % 2 == 0) {
            for (int priority = 0; priority <= EMPTIED_BUCKETS; priority++) {
                push(0, priority);
            }
            push(0, EMPTIED_BUCKETS);
            for (int bucket = 0; bucket < EMPTIED_BUCKETS - (variant / 2 + 1) % 3; bucket++) {
                assertTrue(take(1));
            }
        } else {
            push(0, random.nextInt(PRIORITIES));
            push(0, random.nextInt(PRIORITIES));
        }
    }

    @Override
    public void run(int thread) {
        if (thread == 0 && firstOwnerPauses) {
            push(thread, PRIORITIES - 1);
            return;
        }
        for (int step = 0; step < STEPS; step++) {
            if (choices[thread].nextInt(5) < 2) {
                push(thread, choices[thread].nextInt(PRIORITIES));
            } else {
                take(thread);
            }
        }
    }

    private void push(int thread, int priority) {
        Item item = new Item(pushed.size() + 1, thread, priority);
        pushed.add(item);
        handles[thread].push(priority, item.value());
        if (!taken.contains(item.value())) {
            queued.add(item);
        }
    }

    private boolean take(int thread) {
        List<Item> stayed = new ArrayList<>(queued);
        handles[thread].lookAround();
        int value = handles[thread].peek();
        stayed.retainAll(queued);
        if (value == ShardedQueue.NONE) {
            assertFalse(stayed.stream().anyMatch(other -> other.shard() == thread), "a peek missed its own shard");
            return false;
        }
        Item item = pushed.get(value - 1);
        for (Item other : stayed) {
            boolean better = other.priority() < item.priority();
            boolean older = other.priority() == item.priority() && other.value() < value;
            assertFalse(
                    other.shard() == item.shard() ? better || older : other.shard() == thread && better,
                    () -> item + " came before " + other);
        }
        if (!handles[thread].removePeeked()) {
            return false;
        }
        queued.remove(item);
        return taken.add(value);
    }

    @Override
    public void check() {
        while (taken.size() <= pushed.size() && handles[1].lookEverywhere()) {
            int lowest = queued.stream().mapToInt(Item::priority).min().orElse(-1);
            assertTrue(take(1), "a look found a value that cannot be taken");
            assertEquals(lowest, pushed.get(taken.get(taken.size() - 1) - 1).priority(), "the priority taken");
        }
        taken.sort(null);
        assertEquals(pushed.stream().map(Item::value).toList(), taken);
    }

    @Override
    public void close() {
        log.close();
    }
}

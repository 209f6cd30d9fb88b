package io.highwater.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BucketQueueTest {
    private final NativeMemory memory = new NativeMemory(64 << 20);
    private IntLog log;

    private record Item(int priority, int value) {}

    private BucketQueue newQueue(int segmentBytes) {
        log = new IntLog(memory, segmentBytes);
        return new BucketQueue(log, log.newWriter());
    }

    @AfterEach
    void allMemoryComesBack() {
        log.close();
        assertEquals(0, memory.allocatedBytes());
    }

    /** The queue swells and drains in turn, so that buckets are unlinked and come back, in and out of the cache. */
    @ParameterizedTest
    @CsvSource({"1, 4096", "5, 64", "300, 256", "5000, 4096", "2147483647, 4096"})
    void givesWhatAPlainPriorityQueueGives(int priorities, int segmentBytes) {
        BucketQueue queue = newQueue(segmentBytes);
        PriorityQueue<Item> plain =
                new PriorityQueue<>(Comparator.comparingInt(Item::priority).thenComparingInt(Item::value));
        SplittableRandom random = new SplittableRandom(priorities);
        for (int step = 1; step <= 20_000; step++) {
            boolean swelling = step / 2000 % 2 == 0;
            if (random.nextInt(4) < (swelling ? 3 : 1)) {
                int drawn = random.nextInt(priorities);
                Item item = new Item(random.nextBoolean() ? drawn : Integer.MAX_VALUE - drawn, step);
                plain.add(item);
                queue.push(item.priority(), item.value());
            } else {
                // In every other drain the owner does not peek, so that empty buckets pile up.
                long position = step / 4000 % 2 == 0 && random.nextBoolean() ? queue.peekAsOwner() : queue.peek();
                assertEquals(plain.poll(), position == BucketQueue.NOWHERE ? null : take(queue, position));
            }
        }
    }

    private static Item take(BucketQueue queue, long position) {
        Item item = new Item(queue.priorityAt(position), queue.valueAt(position));
        assertTrue(queue.tryRemove(position));
        assertFalse(queue.tryRemove(position));
        return item;
    }

    /** The better value goes before the emptied buckets, among them, into the last of them, and behind them. */
    @ParameterizedTest
    @CsvSource({"1, false", "20, false", "21, false", "40, false", "41, false", "2, true", "20, true", "40, true"})
    void aThiefSeesABetterValueThatComesAfterItsBookmark(int priority, boolean ownerPeeks) {
        BucketQueue queue = newQueue(4096);
        for (int value = 1; value <= 21; value++) {
            queue.push(2 * value, value);
        }
        for (int value = 1; value <= 20; value++) {
            assertEquals(new Item(2 * value, value), take(queue, queue.peek()));
        }
        assertEquals(21, queue.valueAt(queue.peek()));
        if (ownerPeeks) {
            assertEquals(21, queue.valueAt(queue.peekAsOwner()));
        }
        queue.push(0, 100);
        queue.push(priority, 101);
        assertEquals(new Item(0, 100), take(queue, queue.peek()));
        assertEquals(new Item(priority, 101), take(queue, queue.peek()));
        assertEquals(new Item(42, 21), take(queue, queue.peek()));
        assertEquals(BucketQueue.NOWHERE, queue.peek());
    }

    @Test
    void aMillionPrioritiesTakeNothingFromTheHeap() {
        int count = 1 << 20;
        BucketQueue queue = newQueue(1 << 20);
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < count; i++) {
            // An odd factor permutes the ranks.
            int rank = (i * 1021) & (count - 1);
            queue.push(rank * 2000, rank);
        }
        int inOrder = 0;
        for (long at = queue.peekAsOwner(); at != BucketQueue.NOWHERE; at = queue.peekAsOwner()) {
            inOrder += queue.valueAt(at) == inOrder && queue.priorityAt(at) == inOrder * 2000 ? 1 : 0;
            queue.tryRemove(at);
        }
        long heapBytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertEquals(count, inOrder);
        assertTrue(heapBytes < count / 2, heapBytes + " bytes of heap");
        assertTrue(memory.allocatedBytes() < 40L * count, memory.allocatedBytes() + " bytes off the heap");
    }

    @Test
    void prioritiesCountAgainstTheBudget() {
        log = new IntLog(new NativeMemory(1 << 20), 4096);
        BucketQueue queue = new BucketQueue(log, log.newWriter());
        assertThrows(MemoryExhaustedException.class, () -> {
            for (int priority = 100_000; priority > 0; priority--) {
                queue.push(priority, 1);
            }
        });
    }
}

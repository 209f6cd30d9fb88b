package io.highwater.internal.search.small;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyHeapTest {
    @ParameterizedTest
    @ValueSource(longs = {3, 1000, KeyHeap.NONE})
    void itPopsAsAPriorityQueueDoes(long range) {
        SplittableRandom random = new SplittableRandom(range);
        KeyHeap heap = new KeyHeap();
        PriorityQueue<Long> oracle = new PriorityQueue<>();
        for (int step = 0; step < 20_000; step++) {
            boolean isGrowing = step / 2000 % 2 == 0;
            if (random.nextInt(10) < (isGrowing ? 7 : 2)) {
                long key = random.nextLong(range);
                heap.push(key);
                oracle.add(key);
            } else {
                assertEquals(oracle.isEmpty() ? KeyHeap.NONE : oracle.remove(), heap.pop());
            }
        }
    }
}

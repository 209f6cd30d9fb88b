package io.highwater.internal.heuristics.ff;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.heuristics.scalar.OneByOne;
import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.task.RandomTasks;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class AdaptiveFfTest {
    @Test
    void aFullHeapLeavesItScalar() {
        PackedTask task = new PackedTask(RandomTasks.create(1, false, 1));
        AtomicInteger attempts = new AtomicInteger();
        AdaptiveFf ff = new AdaptiveFf(new OneByOne(task, facts -> 7, 1, null), nanos -> {
            attempts.incrementAndGet();
            throw new OutOfMemoryError();
        });
        for (int call = 0; call < 3; call++) {
            int[] h = new int[1];
            ff.evaluate(task.layout().initialState(), 1, h);
            assertEquals(7, h[0]);
        }
        assertEquals(1, attempts.get());
    }
}

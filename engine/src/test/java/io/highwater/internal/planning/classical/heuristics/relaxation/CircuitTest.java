package io.highwater.internal.planning.classical.heuristics.relaxation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.planning.sas.task.RandomTasks;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CircuitTest {
    @Property(tries = 600, seed = "41")
    void anyNumberOfThreadsGivesTheSameCircuit(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int threads) {
        RelaxedTask task = new RelaxedTask(RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2), true);
        Circuit alone = Circuit.of(task);
        Circuit shared = Circuit.of(task, threads);
        assertEquals(alone.size(), shared.size());
        for (int node = 0; node < alone.size(); node++) {
            assertArrayEquals(alone.terms(node), shared.terms(node));
        }
    }
}

package io.highwater.internal.concurrent;

import static io.highwater.internal.concurrent.CostedStates.NO_PATH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scenario;
import java.util.ArrayList;
import java.util.List;

/**
 * Each thread offers one state a path, and thread 0 offers its first. The variant chooses the costs, which may tie. Every
 * path must be whole, no two may win at one cost, and the cheapest must stay.
 */
public final class CostedStatesScenario implements Scenario {
    private static final int[][] COSTS = {{2, 3, 1}, {1, 2, 3}, {3, 2, 1}, {1, 1, 2}, {2, 1, 1}};

    private final NativeMemory memory = new NativeMemory(Long.MAX_VALUE);
    private final CostedStates states = new CostedStates(memory, 1, 128);
    private final List<Integer> winners = new ArrayList<>();
    private final int[] costs;
    private final int state;

    public CostedStatesScenario(int variant) {
        costs = COSTS[variant % COSTS.length];
        state = states.claimBlock();
        states.write(state, new long[1], 0);
    }

    @Override
    public void run(int thread) {
        int g = costs[thread];
        int parent = 10 + thread;
        IntLog.Writer writer = states.log.newWriter();
        int path = thread == 0
                ? states.offerFirst(state, g, parent, g, writer)
                : states.offer(state, g, parent, g, writer);
        assertFalse(states.isCheaper(g, state), "the state has a dearer path than one that was offered");
        if (path != NO_PATH) {
            winners.add(path);
            assertEquals(state, states.state(path));
            assertEquals(g, states.g(path));
            assertEquals(parent, states.parent(path));
        }
    }

    @Override
    public void check() {
        assertEquals(winners.size(), winners.stream().map(states::g).distinct().count(), "the winners' costs");
        assertTrue(winners.stream().anyMatch(states::isCheapest), "no winner has stayed");
        for (int path : winners) {
            assertEquals(states.g(path) == 1, states.isCheapest(path));
        }
        assertEquals(1, states.h(state), "the h that came with the cheapest path");
    }

    @Override
    public void close() {
        states.log.close();
        states.close();
        assertEquals(0, memory.allocatedBytes(), "bytes not freed");
    }
}

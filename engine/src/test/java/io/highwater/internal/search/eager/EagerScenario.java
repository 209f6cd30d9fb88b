package io.highwater.internal.search.eager;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.modelcheck.Scenario;
import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.Counter;
import java.util.List;
import java.util.Random;

/** A whole eager search with look-ahead, of a graph without a goal. It must end, with every state counted once. */
public final class EagerScenario implements Scenario {
    private static final int STATES = 20;

    private final EagerCore core;
    private final List<EagerWorker> workers;

    public EagerScenario(int variant) {
        Setup drawn = Setup.random(new Random(variant * 0x9E3779B97F4A7C15L));
        Setup setup = new Setup(drawn.algorithm(), THREADS, drawn.sge(), true, drawn.lanes(), drawn.tickNanos());
        core = setup.newCore(new GraphProblem(Graph.ring(STATES), setup.lanes()), 1 << 18);
        workers = setup.seededWorkers(core);
    }

    @Override
    public void run(int thread) {
        while (!core.ending.isOver()) {
            if (workers.get(thread).doWork() == 0) {
                Scheduler.idle();
            }
        }
    }

    @Override
    public void check() {
        assertEquals(SearchOutcome.EXHAUSTED, core.ending.reason().outcome());
        assertEquals(STATES, core.collector.total(Counter.EXPANDED), "expanded");
        assertEquals(STATES, core.collector.total(Counter.EVALUATED), "evaluated");
        assertEquals(3 * STATES, core.collector.total(Counter.GENERATED), "generated");
    }

    @Override
    public void close() {
        core.close();
        assertEquals(0, core.memory.allocatedBytes(), "bytes not freed");
    }
}

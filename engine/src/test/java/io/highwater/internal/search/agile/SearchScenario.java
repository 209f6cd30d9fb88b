package io.highwater.internal.search.agile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.modelcheck.Scenario;
import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.Core;
import io.highwater.internal.search.Ending;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.StatisticsCollector;
import java.util.EnumSet;
import java.util.Set;

/**
 * A whole agile search of a graph without a goal. It must end, and at the moment that a worker sees the end, every state
 * must have been counted once.
 */
public abstract class SearchScenario implements Scenario {
    /** Small enough that the search adds segments as it goes. */
    private static final long MEMORY_BUDGET = 256 << 10;

    private final Ending ending = new Ending();
    private final StatisticsCollector collector = new StatisticsCollector(THREADS);
    private final Core.Stepper[] workers = new Core.Stepper[THREADS];
    private final GuidedGraph graph;
    private final AgileCore core;
    private final long states;

    private SearchScenario(GuidedGraph graph, Set<Ingredient> ingredients) {
        this.graph = graph;
        states = graph.states();

        core = new AgileCore(graph, new AgileOptions(THREADS, MEMORY_BUDGET, ingredients, 0), ending, collector);
        for (int thread = 0; thread < THREADS; thread++) {
            workers[thread] = core.newWorker(thread);
        }
        workers[0].seed();
    }

    @Override
    public void run(int thread) {
        while (!ending.isOver()) {
            if (workers[thread].doWork() == 0) {
                Scheduler.idle();
            }
        }
        check();
    }

    @Override
    public void check() {
        // In a ring every move is forced, so a search that follows those evaluates the root alone.
        boolean rootAlone = graph.isRing() && core.options.has(Ingredient.FORCED_MOVES);
        assertEquals(rootAlone ? 1 : states, collector.total(Counter.EVALUATED), "evaluated");
        assertEquals(states, collector.total(Counter.EXPANDED), "expanded");
        assertEquals(graph.edges(), collector.total(Counter.GENERATED), "generated");
        assertEquals(Outcome.UNSOLVABLE, ending.reason().outcome());
    }

    @Override
    public long statesLeft() {
        return states - collector.total(Counter.EVALUATED);
    }

    @Override
    public void close() {
        core.close();
        assertEquals(0, core.memory.allocatedBytes(), "bytes not freed");
    }

    /** Two variants in three have one list, so that more of their accesses are about the end. */
    private static Set<Ingredient> ingredients(int variant) {
        return variant % 3 < 2 ? Set.of() : EnumSet.complementOf(EnumSet.of(Ingredient.PATIENCE, Ingredient.SCOUTS));
    }

    /** Every other variant is a ring, in which all of the work is in one hand at a time. */
    private static GuidedGraph smallGraph(int variant) {
        int degree = 2 - variant / 4 % 2;
        return new GuidedGraph(variant, 5, degree, degree);
    }

    /** The root has more moves than two workers can hold, and each state has several ways in. */
    private static GuidedGraph largeGraph(int variant) {
        return new GuidedGraph(variant, 220, 3, 24);
    }

    public static final class SmallFirstPlan extends SearchScenario {
        public SmallFirstPlan(int variant) {
            super(smallGraph(variant), ingredients(variant));
        }
    }

    public static final class LargeFirstPlan extends SearchScenario {
        public LargeFirstPlan(int variant) {
            super(largeGraph(variant), EnumSet.complementOf(EnumSet.of(Ingredient.SCOUTS)));
        }
    }
}

package io.highwater.internal.search.agile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scenario;
import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.StatisticsCollector;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Assertions;

/**
 * A whole agile search, which must end. At the moment that a worker sees the end there must be a valid plan, or, if the
 * graph has no goal, every state must have been counted once.
 */
public abstract class SearchScenario implements Scenario {
    /** Small enough that the search adds segments as it goes. */
    private static final long MEMORY_BUDGET = 256 << 10;

    /** Fast enough for leaps, and for looks at the other workers' lists, on a small graph. */
    static final long CLOCK_RATE = 1000;

    final Ending ending = new Ending();
    private final StatisticsCollector collector = new StatisticsCollector(THREADS);
    private final Core.Stepper[] workers = new Core.Stepper[THREADS];
    final GuidedGraph graph;
    private final AgileCore core;
    private final long states;

    SearchScenario(GuidedGraph graph, Set<Ingredient> ingredients, long clockRate) {
        this.graph = graph;
        states = graph.states();

        Environment environment = new Environment(THREADS, clockRate, WorkClock.NEVER, () -> false, Assertions::fail);
        for (int thread = 0; thread < THREADS; thread++) {
            // Late enough for batches.
            environment.clock(thread).charge(WorkClock.SECOND / clockRate);
        }
        core = new AgileCore(
                graph, new AgileOptions(THREADS, MEMORY_BUDGET, ingredients, 0, environment, null), ending, collector);
        for (int thread = 0; thread < THREADS; thread++) {
            workers[thread] = core.newWorker(thread);
        }
    }

    /** Expands the root. A subclass's constructor ends with this. */
    final void seed() {
        workers[0].seed();
    }

    /** Lets a worker take one step, and returns whether it found work. */
    boolean step(int thread) {
        return workers[thread].doWork() > 0;
    }

    @Override
    public void run(int thread) {
        while (!ending.isOver()) {
            if (!step(thread)) {
                Scheduler.idle();
            }
        }
        check();
    }

    @Override
    public void check() {
        if (graph.goal() == GuidedGraph.NONE) {
            checkCounts();
        } else {
            checkPlan();
        }
    }

    private void checkPlan() {
        assertEquals(SearchOutcome.SOLVED, ending.reason().outcome());
        int state = 0;
        for (int edge : core.operatorsTo(ending.reason().goal())) {
            assertTrue(edge >= graph.firstEdge(state) && edge < graph.firstEdge(state + 1), "a step does not apply");
            state = graph.target(edge);
        }
        assertEquals(graph.goal(), state, "the end of the plan");
    }

    private void checkCounts() {
        // In a ring every move is forced, so a search that follows those evaluates the root alone.
        boolean rootAlone = graph.isRing() && core.options.has(Ingredient.FORCED_MOVES);
        assertEquals(rootAlone ? 1 : states, collector.total(Counter.EVALUATED), "evaluated");
        assertEquals(states, collector.total(Counter.EXPANDED), "expanded");
        assertEquals(graph.edges(), collector.total(Counter.GENERATED), "generated");
        assertEquals(SearchOutcome.EXHAUSTED, ending.reason().outcome());
    }

    @Override
    public void close() {
        for (Core.Stepper worker : workers) {
            worker.onClose();
        }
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

    public static final class SmallFirstPlan extends SearchScenario {
        public SmallFirstPlan(int variant) {
            super(smallGraph(variant), ingredients(variant), CLOCK_RATE);
            seed();
        }
    }
}

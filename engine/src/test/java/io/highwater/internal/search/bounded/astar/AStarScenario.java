package io.highwater.internal.search.bounded.astar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.modelcheck.Scenario;
import io.highwater.internal.modelcheck.Scheduler;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.ScenarioGraph;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * A whole A*, which must end. After each step of a worker the lower bound must not be above the optimum, and if the search is
 * over, it must have the solution that its order promises. The variant chooses the graph, the order, and who pauses.
 */
public class AStarScenario implements Scenario {
    private static final long MEMORY_BUDGET = 256 << 10;

    static final AStar.Order OPTIMAL = new AStar.Order(1, /* isAdmissible= */ true);

    private static final AStar.Order[] ORDERS = {
        OPTIMAL, OPTIMAL, OPTIMAL, new AStar.Order(1.5, true), new AStar.Order(3, false)
    };

    final ScenarioGraph graph;
    private final Space space = new Space();
    private final StatisticsCollector statistics = new StatisticsCollector(THREADS);
    private final AStar search;
    private final AStarWorker[] workers = new AStarWorker[THREADS];

    /** The set of threads that pause whenever they can. */
    private final int pausing;

    private int seedings;

    public AStarScenario(int variant) {
        this(ScenarioGraph.chain(variant, 6), ORDERS[variant % ORDERS.length], variant / 4);
    }

    AStarScenario(ScenarioGraph graph, AStar.Order order, int pausing) {
        this.graph = graph;
        this.pausing = pausing;
        search = new AStar(space, order, null, THREADS, MEMORY_BUDGET);
    }

    /** A thread's worker, which joins the search when it is first asked for. */
    final AStarWorker worker(int thread) {
        if (workers[thread] == null) {
            AStarWorker.Tools tools =
                    new AStarWorker.Tools(space, space::evaluate, graph, statistics.of(thread), new WorkClock());
            workers[thread] = new AStarWorker(search, thread, tools);
        }
        return workers[thread];
    }

    @Override
    public void run(int thread) {
        do {
            boolean worked = worker(thread).step();
            if (search.order.isAdmissible()) {
                double lowerBound = search.lowerBound(graph);
                assertTrue(lowerBound <= graph.optimum, "a lower bound of " + lowerBound + " for " + graph.optimum);
            }
            afterStep(thread, worked);
        } while (!search.isOver(graph));
        check();
    }

    void afterStep(int thread, boolean worked) {
        if (!worked || ((pausing & (1 << thread)) != 0 && worker(thread).tryPause())) {
            Scheduler.idle();
        }
    }

    @Override
    public void check() {
        double factor = search.order.isAdmissible() ? search.weight() : 1;
        assertTrue(graph.best() <= factor * graph.optimum, "over at " + graph.best() + " for " + graph.optimum);
        assertEquals(1, seedings, "workers that seeded");
    }

    @Override
    public void close() {
        search.close();
        assertEquals(0, search.memory.allocatedBytes(), "bytes not freed");
    }

    private final class Space implements Problem, Transitions {
        @Override
        public int stateWords() {
            return 1;
        }

        @Override
        public long[] initialState() {
            seedings++;
            return new long[1];
        }

        @Override
        public Transitions newTransitions() {
            return this;
        }

        @Override
        public boolean isGoal(long[] state) {
            return graph.isGoal((int) state[0]);
        }

        @Override
        public void generate(long[] state, Successors successors) {
            for (int operator = 0; operator < graph.edges.size(); operator++) {
                ScenarioGraph.Edge edge = graph.edges.get(operator);
                if (edge.from() == state[0]) {
                    long[] child = {edge.to()};
                    successors.begin(child);
                    successors.end(operator, hash(child));
                }
            }
        }

        @Override
        public long hash(long[] state) {
            return HashCommon.mix(state[0]);
        }

        @Override
        public long cost(long[] state, int operator) {
            return graph.edges.get(operator).cost();
        }

        void evaluate(long[] states, int count, double[] h) {
            for (int i = 0; i < count; i++) {
                h[i] = graph.h((int) states[i]);
            }
        }
    }
}

package io.highwater.internal.search.bounded;

import static io.highwater.internal.planning.classical.space.SmallTasks.UNSOLVABLE;
import static io.highwater.internal.planning.classical.space.SmallTasks.cheapest;
import static io.highwater.internal.planning.classical.space.SmallTasks.isPlan;
import static io.highwater.internal.planning.classical.space.SmallTasks.roads;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.lmcut.LandmarkCut;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.BeamShape;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each search by itself against Dijkstra's algorithm, with zero costs, conditional effects and axioms. */
class SearchesTest {
    private static final long BUDGET = 1 << 24;
    private static final long FIRST_BOUND = 1000;

    /** Checks each plan, and keeps the cost of the last. */
    private static final class Best implements Target {
        private final PackedTask task;
        private long cost = FIRST_BOUND;

        Best(PackedTask task) {
            this.task = task;
        }

        @Override
        public long bound() {
            return cost;
        }

        @Override
        public void offer(IntList plan) {
            assertTrue(isPlan(task, plan));
            assertTrue(task.task().operators().cost(plan) < cost);
            cost = task.task().operators().cost(plan);
        }

        void assertOptimal() {
            assertEquals(cheapest(task), cost == FIRST_BOUND ? UNSOLVABLE : cost);
        }
    }

    @Property(tries = 3000, seed = "11")
    void aStarEndsAtTheCheapestPlan(@ForAll long seed) {
        Best best = new Best(randomTask(seed));
        WorkerContext context = WorkerContext.admissible(
                GroundProblem.blind(best.task), new StatisticsCollector(1).of(0), new WorkClock());
        try (GreedyScout search = GreedyScout.bounded(Recipe.aStar(), context, best, BUDGET, new SplittableRandom(0))) {
            while (search.step()) {
                assertTrue(best.cost == FIRST_BOUND || search.lowerBound() <= best.cost);
            }
        }
        best.assertOptimal();
    }

    @Property(tries = 3000, seed = "12")
    void aWeightedSearchRunsOutOnlyAtTheCheapestPlan(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int weight) {
        Best best = new Best(randomTask(seed));
        try (GreedyScout search = GreedyScout.bounded(
                Recipe.weightedAStar(0.2, weight),
                context(best.task).worker(),
                best,
                BUDGET,
                new SplittableRandom(0))) {
            finish(search::step);
        }
        best.assertOptimal();
    }

    @Property(tries = 3000, seed = "13")
    void lmCutIsAdmissibleAndSeesWhatHMaxSees(@ForAll long seed) {
        PackedTask task = randomTask(seed);
        long h = new LandmarkCut(task.task()).evaluate(task.newView().facts());
        int[] hMax = new int[1];
        try (Heuristics heuristics =
                Heuristics.prepare(task, HeuristicKind.MAX, true, KernelChoice.SCALAR, warning -> {})) {
            heuristics.newEvaluator().evaluate(task.layout().initialState(), 1, hMax);
        }
        assertEquals(hMax[0] == Evaluator.DEAD_END, h == LandmarkCut.DEAD_END);
        // h_max may be the higher: it pays again for an operator whose conditional effects build on each other.
        assertEquals(hMax[0] > 0, h > 0);
        assertTrue(cheapest(task) == UNSOLVABLE || h <= cheapest(task));
    }

    @Example
    void lmCutAddsUpItsCuts() {
        PackedTask task = roads(new int[][] {{0, 1, 2}, {0, 2, 3}, {1, 3, 5}, {2, 3, 3}, {0, 3, 8}});
        LandmarkCut heuristic = new LandmarkCut(task.task());
        assertEquals(6, heuristic.evaluate(new int[] {0}));
        assertEquals(5, heuristic.evaluate(new int[] {1}));
    }

    @Example
    void aBeamLeavesTheRelaxedPlanOnlyIfItsShapeAllows() {
        PackedTask task = roads(new int[][] {{0, 3, 9}, {0, 1, 2}, {1, 2, 2}, {2, 3, 2}});
        for (int others : new int[] {0, 8}) {
            Best best = new Best(task);
            BeamShape shape = new BeamShape(1, 1, 0.5, 1, 1, 8, others, true);
            finish(
                    new Beam(context(task), best, shape, new Beam.Size(16, 8, bytes -> bytes), new SplittableRandom(0))
                            ::step);
            assertEquals(others == 0 ? 9 : 6, best.cost);
        }
    }

    private static void finish(BooleanSupplier search) {
        for (int steps = 0; search.getAsBoolean(); steps++) {
            assertTrue(steps < 1_000_000, "the search ends");
        }
    }

    private static PackedTask randomTask(long seed) {
        return new PackedTask(RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9, 30));
    }

    private static BeamContext context(PackedTask task) {
        Problem problem = new ClassicalProblem(
                task, Heuristics.prepare(task, HeuristicKind.FF, false, KernelChoice.SCALAR, warning -> {}), true);
        WorkClock clock = new WorkClock();
        return new BeamContext(
                new WorkerContext(problem, new StatisticsCollector(1).of(0), clock),
                new PathEditor(problem, clock),
                0.2,
                1);
    }
}

package io.highwater.internal.search.bounded;

import static io.highwater.internal.planning.classical.space.SmallTasks.UNSOLVABLE;
import static io.highwater.internal.planning.classical.space.SmallTasks.cheapest;
import static io.highwater.internal.planning.classical.space.SmallTasks.isPlan;
import static io.highwater.internal.planning.classical.space.SmallTasks.roads;
import static java.util.Objects.requireNonNull;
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
import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.astar.AStar;
import io.highwater.internal.search.bounded.astar.AStarWorker;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.BeamShape;
import io.highwater.internal.search.bounded.beam.BeamTrial;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.bounded.path.PathEditor;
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
        public double bound() {
            return (double) cost;
        }

        @Override
        public void offer(IntList plan, double claimed) {
            assertTrue((double) task.task().operators().cost(plan) <= claimed);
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
        Problem problem = GroundProblem.blind(best.task);
        WorkClock clock = new WorkClock();
        runOut(problem, new AStar.Order(1, true), problem.lowerBound().newEvaluator(clock), best);
    }

    private static void runOut(Problem problem, AStar.Order order, CostEvaluator evaluator, Best best) {
        long optimum = cheapest(best.task);
        try (AStar search = new AStar(problem, order, null, 1, BUDGET)) {
            AStarWorker worker = new AStarWorker(
                    search,
                    0,
                    new AStarWorker.Tools(
                            problem.newTransitions(),
                            evaluator,
                            best,
                            new StatisticsCollector(1).of(0),
                            new WorkClock()));
            finish(() -> {
                assertTrue(
                        !order.isAdmissible() || optimum == UNSOLVABLE || search.lowerBound(best) <= (double) optimum);
                return worker.step();
            });
            assertTrue(search.isOver(best));
        }
        best.assertOptimal();
    }

    @Property(tries = 3000, seed = "12")
    void aWeightedSearchRunsOutOnlyAtTheCheapestPlan(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int weight) {
        Best best = new Best(randomTask(seed));
        WorkerContext guided = context(best.task).worker();
        runOut(guided.problem, new AStar.Order(5 * weight, false), guided.asCostEvaluator(), best);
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
            BeamTrial trial =
                    runBeam(task, new Shapes.Draw(new BeamShape(1, 1, 0.5, 1, 1, 8, others, true), IntList.of()), 16);
            assertEquals(others == 0 ? 9 : 6, trial.bound());
            assertEquals(
                    0, requireNonNull(trial.beam().summary()).course().lowestDropped(), "moves may have been left out");
        }
    }

    @Property(tries = 3000, seed = "14")
    void aBeamWithAllMovesDropsNothingBelowTheOptimumUnlessItSaysSo(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int width) {
        PackedTask task = randomTask(seed);
        BeamTrial trial =
                runBeam(task, new Shapes(new SplittableRandom(seed)).draw().withAllMoves(), width);
        double shown = Math.min(
                trial.bound(), requireNonNull(trial.beam().summary()).course().lowestDropped());
        long optimum = cheapest(task);
        assertTrue(
                optimum == UNSOLVABLE
                        ? trial.bound() > FIRST_BOUND
                        : shown <= (double) optimum && (double) optimum <= trial.bound());
    }

    private static BeamTrial runBeam(PackedTask task, Shapes.Draw draw, int width) {
        BeamContext context = context(task);
        SplittableRandom random = new SplittableRandom(0);
        BeamTrial trial =
                new BeamTrial(context, new BeamTrial.Parameters(FIRST_BOUND, 0, width, bytes -> bytes), draw, random);
        finish(trial.join(context, random)::step);
        return trial;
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

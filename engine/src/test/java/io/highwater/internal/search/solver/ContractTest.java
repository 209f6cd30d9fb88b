package io.highwater.internal.search.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.agile.AgileCore;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.bounded.Beams;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.BeamShape;
import io.highwater.internal.search.bounded.beam.BeamTrial;
import io.highwater.internal.search.bounded.beam.BeamWorker;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.bounded.path.Shortcuts;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.StatisticsCollector;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;

/** The whole engine solves a problem that is no planning task, through the contract alone. */
@Timeout(120)
class ContractTest {
    private static final long MEMORY = 1 << 28;

    /** What a run came to: the cost of each answer, and the warnings. */
    private record Course(SearchOutcome outcome, boolean optimal, List<Long> costs, List<String> warnings) {}

    private static Course solve(
            WeightedGraph graph, @Nullable Eager algorithm, int threads, long spareMemory, long workLimit) {
        List<Long> costs = new ArrayList<>();
        List<String> warnings = new CopyOnWriteArrayList<>();
        Solver.Host<SolutionPath> host = new Solver.Host<>() {
            @Override
            public void onAnswer(SolutionPath path) {
                costs.add(graph.check(path));
            }

            @Override
            public void warn(String message) {
                warnings.add(message);
            }

            @Override
            public void onWorkerStart(int worker) {}

            @Override
            public long memoryBudget() {
                return MEMORY;
            }

            @Override
            public long spareMemory() {
                return spareMemory;
            }

            @Override
            public Environment newEnvironment(int workers) {
                return new Environment(workers, 1, workLimit, () -> false, this::warn);
            }
        };
        SolverOptions options =
                new SolverOptions(algorithm, true, true, EnumSet.allOf(Ingredient.class), true, threads, true, 0);
        Solver<SolutionPath> solver = new Solver<>(new ProblemModel(graph), options, host);
        return new Course(solver.run(), solver.isOptimal(), costs, warnings);
    }

    private static void assertImprovedToTheOptimum(WeightedGraph graph, Course course) {
        assertEquals(SearchOutcome.SOLVED, course.outcome());
        assertTrue(course.optimal());
        List<Long> costs = course.costs();
        assertTrue(costs.size() > 1, "the first path was improved");
        assertEquals(costs.stream().distinct().sorted(Comparator.reverseOrder()).toList(), costs);
        assertEquals(graph.optimum(), costs.get(costs.size() - 1));
    }

    /** Run in a class loader of its own. */
    public static final class AgileRun implements Runnable {
        @Override
        public void run() {
            WeightedGraph graph = new WeightedGraph(1, 3000, true);
            assertImprovedToTheOptimum(graph, solve(graph, null, 2, MEMORY, WorkClock.NEVER));
        }
    }

    @Test
    void aWeightedGraphIsSolvedImprovedAndProvedOptimalWithNoClassOfPlanning() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        Set<String> loaded = ConcurrentHashMap.newKeySet();
        try (URLClassLoader loader =
                new URLClassLoader(classPath.toArray(new URL[0]), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        loaded.add(name);
                        return super.findClass(name);
                    }
                }) {
            ((Runnable) loader.loadClass(AgileRun.class.getName())
                            .getConstructor()
                            .newInstance())
                    .run();
        }
        assertTrue(loaded.containsAll(List.of(AgileCore.class.getName(), Beams.class.getName())), loaded::toString);
        assertEquals(
                List.of(),
                loaded.stream().filter(name -> name.contains(".planning.")).toList());
    }

    @ParameterizedTest
    @NullSource
    @EnumSource(names = {"GBFS", "OBAT"})
    void anyFirstSearchLeadsToTheOptimumWithEstimatesOrWithout(@Nullable Eager algorithm) {
        for (int seed = 0; seed < 12; seed++) {
            WeightedGraph graph = new WeightedGraph(seed, 2000, seed % 2 == 0);
            assertImprovedToTheOptimum(graph, solve(graph, algorithm, 1 + seed % 3, MEMORY, WorkClock.NEVER));
        }
    }

    /** The work ends during the first beam, which takes the first turn. */
    @Test
    void aBeamThatMemoryNarrowsDrawsAWarning() {
        WeightedGraph graph = new WeightedGraph(1, 3000, true);
        Course roomy = solve(graph, Eager.GBFS, 1, MEMORY, WorkClock.MILLISECOND);
        Course tight = solve(graph, Eager.GBFS, 1, 1 << 20, WorkClock.MILLISECOND);
        assertEquals(List.of(), roomy.warnings());
        assertFalse(tight.warnings().isEmpty());
    }

    @Test
    void aBeamByItselfFindsACheapestPathWhoseCostsDependOnTheState() {
        WeightedGraph graph = new WeightedGraph(2, 200, true);
        WorkClock clock = new WorkClock();
        PathEditor editor = new PathEditor(graph, clock);
        BeamContext context =
                new BeamContext(new WorkerContext(graph, new StatisticsCollector(1).of(0), clock), editor, 1, 1);
        BeamShape shape = new BeamShape(1, 0, 0, 0, 0, 0, 0, false);
        SplittableRandom random = new SplittableRandom(0);
        BeamTrial trial = new BeamTrial(
                context,
                new BeamTrial.Parameters(1 << 30, 200, 1000, bytes -> bytes),
                new Shapes.Draw(shape, IntList.of()),
                random);
        BeamWorker<?> beam = trial.join(context, random);
        while (beam.step()) {
            assertTrue(clock.now() < WorkClock.SECOND, "the beam ends");
        }
        assertEquals((double) graph.optimum(), trial.bound());
    }

    @Test
    void shortcutsByThemselvesFindACheapestPathOnceTheyHaveSeenTheWholeGraph() {
        WeightedGraph graph = new WeightedGraph(3, 200, false);
        PathEditor editor = new PathEditor(graph, new WorkClock());
        IntList stepByStep = IntList.of(new int[199]);
        Shortcuts shortcuts = new Shortcuts(editor, editor.trace(stepByStep), 0, stepByStep.size(), 1, MEMORY);
        while (shortcuts.grow()) {
            assertFalse(shortcuts.isFull());
        }
        assertTrue(graph.optimum() < editor.cost(stepByStep));
        assertEquals(graph.optimum(), editor.cost(shortcuts.cheapest()));
    }
}

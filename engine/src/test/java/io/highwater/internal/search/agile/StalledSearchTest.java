package io.highwater.internal.search.agile;

import static io.highwater.internal.planning.classical.space.SmallTasks.UNSOLVABLE;
import static io.highwater.internal.planning.classical.space.SmallTasks.cheapest;
import static io.highwater.internal.planning.classical.space.SmallTasks.isPlan;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.SlidingTasks;
import io.highwater.internal.search.Guide;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fast clock takes tiny tasks through all that follows a stall. */
@Timeout(120)
class StalledSearchTest {
    private static final long RATE = 20_000;
    private static final long MEMORY = 1 << 24;

    /** An analysis that does one thing in each turn. */
    private static final class Script implements Job {
        private final ArrayDeque<Runnable> actions;
        private final WorkClock clock;

        Script(WorkClock clock, Runnable... actions) {
            this.clock = clock;
            this.actions = new ArrayDeque<>(List.of(actions));
        }

        @Override
        public boolean step() {
            clock.charge(clock.workFor(50 * WorkClock.MILLISECOND));
            actions.remove().run();
            return true;
        }

        @Override
        public boolean isFinished() {
            return actions.isEmpty();
        }
    }

    private static ClassicalProblem guided(PackedTask packed) {
        return new ClassicalProblem(
                packed,
                Heuristics.prepare(packed, HeuristicKind.FF, false, KernelChoice.SCALAR, Assertions::fail),
                true);
    }

    private static SearchResult run(Problem problem, AgileOptions options) {
        return AgileCore.newRun(problem, options, WorkerThreads.standard(options.threads(), worker -> {}))
                .run();
    }

    private static void assertRight(PackedTask packed, SearchResult result, long seed) {
        assertEquals(
                cheapest(packed) == UNSOLVABLE ? SearchOutcome.EXHAUSTED : SearchOutcome.SOLVED,
                result.outcome(),
                "seed " + seed);
        assertTrue(result.outcome() != SearchOutcome.SOLVED || isPlan(packed, result.path()), "seed " + seed);
    }

    @Test
    void deadEndsMayArriveInMidSearch() {
        int scouted = 0;
        int pruned = 0;
        for (int seed = 0; seed < 150; seed++) {
            SasTask task = SlidingTasks.create(seed);
            PackedTask packed = new PackedTask(task);
            ClassicalProblem problem = guided(packed);
            int threads = seed % 5 < 3 ? 1 : seed % 5 - 1;
            Environment environment = new Environment(threads, RATE, WorkClock.NEVER, () -> false, Assertions::fail);
            Script analysis = new Script(
                    environment.clock(0),
                    () -> problem.setDeadEnds(Pruning.of(task, Pruning.THOROUGH).deadEnds()));
            SearchResult result = run(
                    problem,
                    new AgileOptions(threads, MEMORY, EnumSet.allOf(Ingredient.class), seed, environment, analysis));
            assertRight(packed, result, seed);
            scouted += result.statistics().get(Counter.REPEATED) > 0 ? 1 : 0;
            pruned += analysis.isFinished() ? 1 : 0;
        }
        assertTrue(scouted >= 30 && pruned >= 5, scouted + " with scouts, " + pruned + " with dead ends");
    }

    /** The scouts' guide is the second that a worker makes. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aScoutThatRunsOutOfMemoryIsDroppedAndTheSearchGoesOn(boolean onHeap) {
        int dropped = 0;
        for (int seed = 0; seed < 30; seed++) {
            PackedTask packed = new PackedTask(SlidingTasks.create(seed));
            ClassicalProblem real = guided(packed);
            int[] guides = {0};
            Guide failing = () -> (states, count, h) -> {
                if (onHeap) {
                    throw new OutOfMemoryError();
                }
                throw new MemoryExhaustedException("the memory limit is reached");
            };
            Problem problem = (Problem) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Problem.class},
                    (proxy, method, arguments) -> method.getName().equals("newGuide") && guides[0]++ > 0
                            ? failing
                            : method.invoke(real, arguments));
            List<String> warnings = new ArrayList<>();
            Environment environment = new Environment(1, RATE, WorkClock.NEVER, () -> false, warnings::add);
            assertRight(
                    packed,
                    run(problem, new AgileOptions(1, MEMORY, EnumSet.allOf(Ingredient.class), 0, environment, null)),
                    seed);
            dropped += warnings.size();
        }
        assertTrue(dropped >= 10, dropped + " dropped");
    }

    /** The graph is exhausted long before a stall. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void manyDeadEndsStartTheAnalysisWithoutAStall(boolean hasDeadEnds) {
        Environment environment = new Environment(1, 1, WorkClock.NEVER, () -> false, Assertions::fail);
        Script analysis = new Script(environment.clock(0), () -> {});
        exhaustGraph(hasDeadEnds, environment, analysis);
        assertEquals(hasDeadEnds, analysis.isFinished());
    }

    @Test
    void anAnalysisThatStartedWithoutAStallIsDroppedWhenMemoryIsShort() {
        boolean[] isShort = {false};
        List<String> warnings = new ArrayList<>();
        Environment environment = new Environment(1, 1, WorkClock.NEVER, () -> isShort[0], warnings::add);
        Script analysis = new Script(environment.clock(0), () -> isShort[0] = true, Assertions::fail);
        exhaustGraph(true, environment, analysis);
        assertEquals(1, warnings.size());
    }

    private void exhaustGraph(boolean hasDeadEnds, Environment environment, Script analysis) {
        GuidedGraph graph = new GuidedGraph(1, 20_000, 4, 4);
        Guide real = graph.newGuide(new WorkClock());
        Object guide = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Guide.class},
                (proxy, method, arguments) -> method.getName().equals("isPruned")
                        ? Boolean.valueOf(hasDeadEnds && ((long[]) arguments[1])[0] % 4 == 1)
                        : method.invoke(real, arguments));
        Problem problem = (Problem) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Problem.class},
                (proxy, method, arguments) ->
                        method.getName().equals("newGuide") ? guide : method.invoke(graph, arguments));
        run(problem, new AgileOptions(1, MEMORY, EnumSet.allOf(Ingredient.class), 0, environment, analysis));
    }

    @Test
    void nearTheMemoryLimitNoScoutStarts() {
        int dropped = 0;
        for (int seed = 0; seed < 30; seed++) {
            PackedTask packed = new PackedTask(SlidingTasks.create(seed));
            List<String> warnings = new ArrayList<>();
            Environment environment = new Environment(1, RATE, WorkClock.NEVER, () -> true, warnings::add);
            SearchResult result = run(
                    guided(packed), new AgileOptions(1, MEMORY, EnumSet.allOf(Ingredient.class), 0, environment, null));
            assertRight(packed, result, seed);
            assertEquals(0, result.statistics().get(Counter.REPEATED));
            dropped += warnings.size();
        }
        assertTrue(dropped >= 10, dropped + " dropped");
    }
}

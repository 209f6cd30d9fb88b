package io.highwater;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class PlannerTest {
    private static final Path DOMAIN = Path.of("../docs/examples/harbour/domain.pddl");
    private static final Path PROBLEM = Path.of("../docs/examples/harbour/problem.pddl");
    private static final Task HARBOUR = Task.pddl(DOMAIN, PROBLEM);

    /** Far too large to finish in a test. */
    private static final Task ENDLESS = Task.sas(tiles("3x4"));

    private static Path tiles(String size) {
        return Path.of("src/test/resources/exhaustive/tiles-" + size + ".sas");
    }

    @AfterEach
    void noWorkerOutlivesItsRun() {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            assertFalse(thread.getName().matches("highwater-(run|worker.*)"), thread.getName());
        }
    }

    @Test
    void readsEveryKindOfSource() throws Exception {
        Options gbfs = Options.builder().algorithm(Algorithm.GBFS).build();
        Plan plan = new Planner(HARBOUR, gbfs).solve().solution().orElseThrow();
        assertEquals(plan.steps().size(), plan.cost());
        assertTrue(plan.toString().startsWith("(" + plan.steps().get(0) + ")\n"));
        for (Task same :
                List.of(Task.pddl(PROBLEM), Task.pddlText(Files.readString(DOMAIN), Files.readString(PROBLEM)))) {
            assertEquals(
                    plan.steps(),
                    new Planner(same, gbfs).solve().solution().orElseThrow().steps());
        }
        Path small = tiles("2x3");
        for (Task task : List.of(
                Task.sas(small), Task.sasText(Files.readString(small)), Task.sas(Files.newInputStream(small), "in"))) {
            Result<Plan> result = new Planner(task, gbfs).solve();
            assertEquals(Outcome.UNSOLVABLE, result.outcome());
            assertEquals(360, result.statistics().expanded());
            assertTrue(
                    result.explanation().orElseThrow().contains("exhausted the reachable states. It expanded 360.\n"));
            assertTrue(result.solution().isEmpty());
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyChoiceReachesTheEngine(Algorithm algorithm) throws TaskException {
        List<Integer> initial = new ArrayList<>();
        for (Heuristic heuristic : Heuristic.values()) {
            Options options = Options.builder()
                    .algorithm(algorithm)
                    .heuristic(heuristic)
                    .threads(3)
                    .build();
            Result<Plan> result = new Planner(HARBOUR, options).solve();
            assertEquals(Outcome.SOLVED, result.outcome());
            assertEquals(3, result.statistics().timeShares().size());
            initial.add(result.statistics().initialH().orElseThrow());
        }
        assertTrue(initial.stream().distinct().count() >= 4, initial.toString());
        for (Kernel kernel : List.of(Kernel.SCALAR, Kernel.VECTOR)) {
            Statistics statistics = new Planner(
                            HARBOUR,
                            Options.builder()
                                    .algorithm(algorithm)
                                    .kernel(kernel)
                                    .build())
                    .solve()
                    .statistics();
            assertEquals(kernel == Kernel.VECTOR ? statistics.evaluated() : 0, statistics.evaluatedByVector());
        }
    }

    @Test
    void badInputNamesItsKindAndPlace() {
        assertBad(Task.sasText("begin_version\n4"), TaskException.Kind.BAD_SAS, "task:2");
        assertBad(Task.pddlText("(define (domain d))", "\n(define"), TaskException.Kind.BAD_PDDL, "problem:2");
        assertBad(Task.pddl(Path.of("missing.pddl")), TaskException.Kind.UNREADABLE, "missing.pddl");
        assertBad(
                Task.pddlText("(define (domain d) (:process a))", "(define (problem p) (:domain d) (:goal (and)))"),
                TaskException.Kind.UNSUPPORTED,
                "domain:1");
    }

    private static void assertBad(Task task, TaskException.Kind kind, String place) {
        TaskException error = assertThrows(TaskException.class, new Planner(task, Options.defaults())::solve);
        assertEquals(kind, error.kind());
        assertTrue(error.getMessage().startsWith(place), error.getMessage());
    }

    @Test
    void anUnreachableGoalIsExplained() throws TaskException {
        Task task = Task.pddlText(
                "(define (domain d) (:predicates (lit)))", "(define (problem p) (:domain d) (:init) (:goal (lit)))");
        Result<Plan> result = new Planner(task, Options.defaults()).solve();
        assertEquals(Outcome.UNSOLVABLE, result.outcome());
        assertTrue(result.explanation().orElseThrow().contains("lit"));
    }

    @Test
    void limitsHaveTheirOwnOutcomes() throws TaskException {
        Options brief = Options.builder().timeLimit(Duration.ofMillis(200)).build();
        assertEquals(Outcome.OUT_OF_TIME, new Planner(ENDLESS, brief).solve().outcome());
        Options tight = Options.builder().memoryLimit(1 << 20).build();
        assertEquals(Outcome.OUT_OF_MEMORY, new Planner(ENDLESS, tight).solve().outcome());
    }

    /** Grounding this takes 40^6 steps. */
    @Test
    void theTimeLimitCoversGrounding() throws TaskException {
        String objects =
                String.join(" ", IntStream.range(0, 40).mapToObj(i -> "o" + i).toList());
        Task task = Task.pddlText(
                "(define (domain d) (:predicates (p ?a ?b ?c ?d ?e ?f) (q)) (:action a :parameters (?a ?b ?c ?d ?e ?f) :effect (and (q) (p ?a ?b ?c ?d ?e ?f))))",
                "(define (problem p) (:domain d) (:objects " + objects + ") (:init) (:goal (q)))");
        Result<Plan> result = new Planner(
                        task,
                        Options.builder()
                                .grounding(Grounding.FULL)
                                .timeLimit(Duration.ofMillis(100))
                                .build())
                .solve();
        assertEquals(Outcome.OUT_OF_TIME, result.outcome());
        assertTrue(result.statistics().initialH().isEmpty());
    }

    @Test
    void aCallOrAnInterruptCancels() throws TaskException {
        assertEquals(Outcome.CANCELLED, solveUntilProgress(Planner::cancel).outcome());
        assertFalse(Thread.interrupted());
        Result<Plan> result =
                solveUntilProgress(planner -> Thread.currentThread().interrupt());
        assertTrue(Thread.interrupted());
        assertEquals(Outcome.CANCELLED, result.outcome());
        assertTrue(result.statistics().expanded() > 0);

        Planner early = new Planner(Task.sas(InputStream.nullInputStream(), "never read"), Options.defaults());
        early.cancel();
        assertEquals(Outcome.CANCELLED, early.solve().outcome());
        assertThrows(IllegalStateException.class, early::solve);
    }

    @Test
    void whatAListenerThrowsEndsTheRun() {
        RuntimeException thrown = new UnsupportedOperationException();
        assertSame(
                thrown,
                assertThrows(
                        RuntimeException.class,
                        () -> solveUntilProgress(planner -> {
                            throw thrown;
                        })));
    }

    private static Result<Plan> solveUntilProgress(Consumer<Planner> action) throws TaskException {
        List<Planner> planner = new ArrayList<>();
        planner.add(new Planner(ENDLESS, Options.defaults(), new Listener() {
            @Override
            public void onProgress(Statistics statistics) {
                if (statistics.expanded() > 0) {
                    action.accept(planner.get(0));
                }
            }
        }));
        return planner.get(0).solve();
    }

    @Test
    void theListenerHearsOnTheCallersThread() throws TaskException {
        Thread caller = Thread.currentThread();
        List<String> heard = new ArrayList<>();
        Options options = Options.builder()
                .heuristic(Heuristic.ADD)
                .kernel(Kernel.VECTOR)
                .anytime(true)
                .build();
        Result<Plan> result = new Planner(HARBOUR, options, new Listener() {
                    @Override
                    public void onGrounded(int variables, int operators, int axioms) {
                        hear("grounded");
                    }

                    @Override
                    public void onWarning(String message) {
                        hear(message);
                    }

                    @Override
                    public void onPlan(Plan plan) {
                        hear("cost " + plan.cost());
                    }

                    private void hear(String event) {
                        assertSame(caller, Thread.currentThread());
                        heard.add(event);
                    }
                })
                .solve();
        assertEquals(List.of("grounded", "only ff has a vector kernel; running scalar"), heard.subList(0, 2));
        assertTrue(heard.contains("cost " + result.solution().orElseThrow().cost()), heard.toString());
    }

    @Test
    void twoRunsGoOnAtOnce() throws Exception {
        CountDownLatch searching = new CountDownLatch(1);
        Planner endless = new Planner(ENDLESS, Options.builder().threads(1).build(), new Listener() {
            @Override
            public void onWorkerStart(int worker) {
                searching.countDown();
            }
        });
        FutureTask<Result<Plan>> other = new FutureTask<>(endless::solve);
        new Thread(other).start();
        searching.await();
        Result<Plan> exact = new Planner(Task.sas(tiles("3x3")), Options.defaults()).solve();
        assertFalse(other.isDone());
        endless.cancel();
        assertEquals(Outcome.CANCELLED, other.get().outcome());
        assertEquals(181_440, exact.statistics().expanded());
    }

    @Test
    void optionsAreCheckedAndDoNotChange() {
        Options.Builder builder = Options.builder().threads(3).sge(false);
        Options options = builder.build();
        builder.threads(5).sge(true);
        assertEquals(3, options.threads());
        assertFalse(options.sge());
        assertThrows(IllegalArgumentException.class, () -> builder.threads(0));
        assertThrows(IllegalArgumentException.class, () -> builder.timeLimit(Duration.ZERO));
        assertThrows(IllegalArgumentException.class, () -> builder.memoryLimit(0));
    }

    @Test
    void oneThreadAndOneSeedGiveOnePlanOnEveryKernel() throws TaskException {
        Path folder = Path.of("src/test/resources/pddl/same-seed-same-plan");
        Task task = Task.pddl(folder.resolve("domain.pddl"), folder.resolve("problem.pddl"));
        Set<List<Object>> courses = new HashSet<>();
        for (Kernel kernel : Kernel.values()) {
            Result<Plan> result = new Planner(
                            task,
                            Options.builder().threads(1).seed(1).kernel(kernel).build())
                    .solve();
            courses.add(List.of(
                    result.solution().orElseThrow().steps(),
                    result.statistics().expanded(),
                    result.statistics().work()));
        }
        assertEquals(1, courses.size());
    }

    @Test
    void aWorkLimitAlwaysStopsAtTheSamePoint() throws TaskException {
        Options limited =
                Options.builder().threads(1).workLimit(Duration.ofMillis(20)).build();
        Result<Plan> first = new Planner(ENDLESS, limited).solve();
        assertEquals(Outcome.OUT_OF_TIME, first.outcome());
        assertEquals(20, first.statistics().work().toMillis());
        assertEquals(
                first.statistics().expanded(),
                new Planner(ENDLESS, limited).solve().statistics().expanded());
    }

    @Test
    void anAnytimeRunWarnsThatItGoesOnWithFf() throws TaskException {
        List<String> warnings = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void onWarning(String message) {
                warnings.add(message);
            }
        };
        Path folder = Path.of("../docs/examples/harbour");
        Options options =
                Options.builder().anytime(true).heuristic(Heuristic.ADD).build();
        new Planner(Task.pddl(folder.resolve("domain.pddl"), folder.resolve("problem.pddl")), options, listener)
                .solve();
        assertEquals(
                List.of("the searches for cheaper plans use ff; add guided only the search for the first"), warnings);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5})
    void aFactorComesWithTheLowerBoundThatProvesIt(double factor) throws TaskException {
        Options options =
                Options.builder().algorithm(Algorithm.GBFS).within(factor).build();
        Result<Plan> result = new Planner(HARBOUR, options).solve();
        double bound = result.lowerBound().orElseThrow();
        long cost = result.solution().orElseThrow().cost();
        assertTrue(bound <= 8 && cost <= factor * bound, cost + " with the bound " + bound);
        assertEquals(bound == cost, result.optimal());
    }

    @ParameterizedTest
    @ValueSource(strings = {"harbour", "greenhouse", "canal"})
    void theFirstPlanOfAnExampleIsTheCheapest(String name) throws TaskException {
        Path folder = Path.of("../docs/examples", name);
        Task task = Task.pddl(folder.resolve("domain.pddl"), folder.resolve("problem.pddl"));
        Result<Plan> proved = new Planner(task, Options.builder().anytime(true).build()).solve();
        assertTrue(proved.optimal());
        assertEquals(
                proved.solution().orElseThrow().cost(),
                new Planner(task, Options.builder().threads(1).build())
                        .solve()
                        .solution()
                        .orElseThrow()
                        .cost());
    }
}

package io.highwater;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every aim, search and kind of state against Dijkstra's algorithm, on 1 to 8 threads. {@code -Drounds=N} tries more seeds. */
@Timeout(200)
class ProblemSearchOracleTest {
    /** Where a run is made to search. */
    enum Course {
        UNFORCED,
        ENGINE,
        HAND_OVER
    }

    /** Under this limit the quick start cannot linger. A beam would not have room for the decoys, but never lingers. */
    private static final long MEMORY = 8 << 20;

    // More states than the quick start keeps, so that the engine takes over once the gate is expanded.
    private static final int DECOYS_UNDER_LIMIT = 17_000;
    private static final int DECOYS = 66_000;

    private static final List<Algorithm> ALGORITHMS = List.of(Algorithm.values());
    private static final List<MazeProblem.Order> ORDERS = List.of(
            MazeProblem.Order.NONE, MazeProblem.Order.NONE, MazeProblem.Order.WITH_TIES, MazeProblem.Order.STRICT);
    private static final double[] UNITS = {1, 1, 1, 0.7, 0.7, 1e-9, 1e-200, 1e280};
    private static final double[] FACTORS = {1.01, 1.3, 1.5, 2, 10, Double.MAX_VALUE};

    @ParameterizedTest
    @CsvSource({
        "UNFORCED, ANY, 72", "UNFORCED, WITHIN, 72", "UNFORCED, OPTIMAL, 72", "UNFORCED, ANYTIME, 72",
        "ENGINE, ANY, 48", "ENGINE, WITHIN, 48", "ENGINE, OPTIMAL, 48", "ENGINE, ANYTIME, 48",
        "HAND_OVER, ANY, 16", "HAND_OVER, WITHIN, 16", "HAND_OVER, OPTIMAL, 16", "HAND_OVER, ANYTIME, 16"
    })
    void aRunKeepsItsPromises(Course course, Aim aim, int runs) {
        for (int run = 0; run < runs * Integer.getInteger("rounds", 1); run++) {
            SplittableRandom random = new SplittableRandom(100L * run + (course + " " + aim).hashCode());
            double unit = UNITS[random.nextInt(UNITS.length)];
            Maze maze = new Maze(random, random.nextInt(10, 120), unit);
            Options.Builder builder = aim.options(FACTORS[random.nextInt(FACTORS.length)])
                    .threads(random.nextInt(1, 9))
                    .timeLimit(Duration.ofSeconds(60));
            if (run % 2 == 1) {
                builder.algorithm(ALGORITHMS.get(run / 2 % ALGORITHMS.size()));
            }
            MazeProblem.Order order = ORDERS.get(random.nextInt(ORDERS.size()));
            boolean hasBeams = order != MazeProblem.Order.NONE || aim == Aim.ANYTIME;
            if (course == Course.HAND_OVER) {
                builder = hasBeams ? builder.threads(random.nextInt(2, 9)) : builder.memoryLimit(MEMORY);
            }
            Options options = builder.build();
            var setting = new MazeProblem.Setting<>(
                    maze,
                    StateKind.ALL.get(random.nextInt(StateKind.ALL.size())),
                    order,
                    course != Course.HAND_OVER ? 0 : hasBeams ? DECOYS : DECOYS_UNDER_LIMIT,
                    random.nextBoolean(),
                    ConcurrentHashMap.newKeySet());
            List<Object> which = List.of(
                    run,
                    unit,
                    setting.kind(),
                    setting.order(),
                    setting.isGuided(),
                    options.algorithm(),
                    options.threads(),
                    options.within());
            assertDoesNotThrow(() -> check(setting, options, course), which::toString);
        }
    }

    private static <S> void check(MazeProblem.Setting<S> setting, Options options, Course course) {
        Maze maze = setting.maze();
        Transcript heard = Transcript.of(course == Course.ENGINE);
        Result<Solution<S, Maze.Edge>> result = new ProblemSearch<>(new MazeProblem<>(setting), options, heard)
                .run(solution -> {
                    heard.onSolution(solution);
                    assertReplays(solution, setting);
                });
        assertEquals(List.of(), heard.warnings);
        if (maze.optimum == Double.POSITIVE_INFINITY) {
            assertEquals(Outcome.UNSOLVABLE, result.outcome());
            return;
        }
        assertEquals(Outcome.SOLVED, result.outcome());
        assertEquals(Optional.empty(), result.cutShortBy());
        double cost = result.solution().orElseThrow().cost();
        double bound = result.lowerBound().orElse(0);
        assertEquals(heard.cost, cost);
        assertEquals(heard.lowerBound, bound);
        assertTrue(bound <= maze.optimum, bound + " is above " + maze.optimum);
        assertEquals(bound == cost, result.optimal());
        if (options.optimal() || options.anytime()) {
            assertEquals(maze.optimum, cost);
            assertTrue(result.optimal());
        } else if (options.within().isPresent()) {
            double proved = Math.max(bound, Double.MIN_VALUE) * options.within().getAsDouble();
            assertTrue(cost <= proved * (1 + 1e-15), cost + " with the bound " + bound);
        }
        if (course != Course.UNFORCED && !maze.goals[0]) {
            assertTrue(setting.threads().size() > (course == Course.ENGINE ? 2 : 1), "the engine was not reached");
        }
    }

    private static <S> void assertReplays(Solution<S, Maze.Edge> solution, MazeProblem.Setting<S> setting) {
        List<Integer> states = solution.states().stream()
                .map(setting.kind().number()::applyAsInt)
                .toList();
        assertEquals(solution.moves().size() + 1, states.size());
        assertEquals(0, states.get(0));
        double cost = 0;
        for (int step = 0; step < solution.moves().size(); step++) {
            Maze.Edge edge = solution.moves().get(step);
            assertEquals(List.of(edge.from(), edge.to()), states.subList(step, step + 2));
            cost += edge.cost();
        }
        assertTrue(setting.maze().goals[states.get(states.size() - 1)]);
        assertEquals(cost, solution.cost());
    }
}

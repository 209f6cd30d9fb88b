package io.highwater;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a {@link ProblemSearch} ends when it cannot finish: at a limit, or at a broken contract. */
@Timeout(60)
class ProblemSearchTest {
    private static final long GOAL = 9;

    /** Counts from 0 to the goal. */
    private static class Line implements SearchProblem<Long, String> {
        @Override
        public Long start() {
            return 0L;
        }

        @Override
        public boolean isGoal(Long state) {
            return state == GOAL;
        }

        @Override
        public void successors(Long state, Moves<Long, String> moves) {
            moves.add(state + 1, "up", 1);
        }
    }

    /** One dear move leads to the goal, and no proof ends, as a tree of almost free moves lies beside it. */
    private static class Endless extends Line {
        @Override
        public void successors(Long state, Moves<Long, String> moves) {
            if (state == 0) {
                moves.add(GOAL, "jump", 1000);
            }
            moves.add(2 * state - 1, "left", 0.5);
            moves.add(2 * state - 2, "right", 0.5);
        }

        @Override
        public double estimate(Long state) {
            return state == GOAL ? 0 : 2000;
        }

        @Override
        public Optional<Codec<Long>> codec() {
            return Optional.of(Codec.ofLong(state -> state, word -> word));
        }
    }

    private static Line withMove(Consumer<Moves<Long, String>> fifth) {
        return new Line() {
            @Override
            public void successors(Long state, Moves<Long, String> moves) {
                if (state == 5) {
                    fifth.accept(moves);
                } else {
                    super.successors(state, moves);
                }
            }
        };
    }

    private static Line withBound(double bound) {
        return new Line() {
            @Override
            public double lowerBound(Long state) {
                return state < 5 ? 0 : bound;
            }
        };
    }

    private static Line withCodec(Codec<Long> codec) {
        return new Line() {
            @Override
            public Optional<Codec<Long>> codec() {
                return Optional.of(codec);
            }
        };
    }

    static Stream<Arguments> brokenContracts() {
        return Stream.of(
                Arguments.of("the move down has the cost -1,", withMove(moves -> moves.add(6L, "down", -1))),
                Arguments.of("the move down has the cost -0.5,", withMove(moves -> moves.add(6L, "down", -0.5))),
                Arguments.of("the move odd has the cost NaN", withMove(moves -> moves.add(6L, "odd", Double.NaN))),
                Arguments.of("outside 0 to 2^53", withMove(moves -> moves.add(6L, "far", 1L << 53))),
                Arguments.of("cannot be done exactly", withMove(moves -> moves.add(GOAL, "far", (1L << 53) - 1))),
                Arguments.of("the move off leads to null", withMove(moves -> moves.add(null, "off", 1))),
                Arguments.of("lowerBound() gave 2 for the goal 9", withBound(2)),
                Arguments.of("lowerBound() gave -1.0 for 5", withBound(-1)),
                Arguments.of("lowerBound() gave NaN for 5", withBound(Double.NaN)),
                Arguments.of("does not round-trip: 4 came back as 0", withCodec(Codec.ofLong(s -> s & 3, w -> w))),
                Arguments.of("gave 1 longs in place of 2", withCodec(Codec.fixed(2, s -> new long[] {s}, w -> w[0]))));
    }

    @ParameterizedTest
    @MethodSource("brokenContracts")
    void aBrokenContractIsNamedUnderEveryAim(String message, Line problem) {
        for (Aim aim : Aim.values()) {
            for (boolean inEngine : new boolean[] {false, true}) {
                ProblemSearch<Long, String> search =
                        new ProblemSearch<>(problem, aim.options(2).threads(2).build(), Transcript.of(inEngine));
                String thrown = assertThrows(IllegalStateException.class, search::run, aim + " " + inEngine)
                        .getMessage();
                assertTrue(thrown.contains(message), thrown);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatTheProblemThrowsIsThrown(boolean inEngine) {
        RuntimeException failure = new ArithmeticException();
        Line problem = withMove(moves -> {
            throw failure;
        });
        Options options = Options.builder().optimal(true).threads(3).build();
        ProblemSearch<Long, String> search = new ProblemSearch<>(problem, options, Transcript.of(inEngine));
        assertSame(failure, assertThrows(RuntimeException.class, search::run));
    }

    @ParameterizedTest
    @EnumSource(names = {"WITHIN", "OPTIMAL", "ANYTIME"})
    void aLimitKeepsTheBestSolution(Aim aim) {
        Options.Builder options = aim.options(1.5).threads(2).timeLimit(Duration.ofMillis(400));
        assertCutShort(Outcome.OUT_OF_TIME, new ProblemSearch<>(new Endless(), options.build()).run());
        options = aim.options(1.5).threads(2).memoryLimit(16 << 20);
        assertCutShort(Outcome.OUT_OF_MEMORY, new ProblemSearch<>(new Endless(), options.build()).run());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cancellingKeepsTheBestSolution(boolean inEngine) {
        Options options = Options.builder().anytime(true).threads(2).build();
        ProblemSearch<Long, String> search = new ProblemSearch<>(new Endless(), options, Transcript.of(inEngine));
        assertCutShort(Outcome.CANCELLED, search.run(solution -> search.cancel()));
    }

    @Test
    void aSearchThatLingersReportsItsProgressAndItsBound() {
        Line objects = new Endless() {
            @Override
            public Optional<Codec<Long>> codec() {
                return Optional.empty();
            }
        };
        Transcript heard = new Transcript() {
            @Override
            public void onProgress(Statistics now) {
                assertTrue(now.expanded() > 0 && lowerBound > 0);
                Thread.currentThread().interrupt();
            }
        };
        Options options = Options.builder().optimal(true).threads(1).build();
        Result<Solution<Long, String>> result = new ProblemSearch<>(objects, options, heard).run();
        assertTrue(Thread.interrupted());
        assertCutShort(Outcome.CANCELLED, result);
    }

    private static void assertCutShort(Outcome cause, Result<Solution<Long, String>> result) {
        assertEquals(Outcome.SOLVED, result.outcome());
        assertEquals(Optional.of(cause), result.cutShortBy());
        assertEquals(List.of("jump"), result.solution().orElseThrow().moves());
        assertFalse(result.optimal());
        assertTrue(result.lowerBound().orElse(0) < 100);
    }

    @Test
    void itRunsOnceAndNotAtAllIfCancelled() {
        ProblemSearch<Long, String> search = new ProblemSearch<>(new Line(), Options.defaults());
        search.cancel();
        assertEquals(Outcome.CANCELLED, search.run().outcome());
        assertEquals(0, search.statistics().expanded());
        assertThrows(IllegalStateException.class, search::run);
    }

    @Test
    void anOptionForPlanningDrawsAWarning() {
        Transcript heard = new Transcript();
        Options options = Options.builder().realCosts(true).build();
        assertEquals(
                Outcome.SOLVED,
                new ProblemSearch<>(new Line(), options, heard).run().outcome());
        assertEquals(List.of("realCosts is ignored: it is for planning tasks"), heard.warnings);
    }
}

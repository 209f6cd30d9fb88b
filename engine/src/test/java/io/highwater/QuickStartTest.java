package io.highwater;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A {@link Search} is the same search whether it starts small, is handed to the engine midway, or starts there. */
@Timeout(120)
class QuickStartTest {
    /** A walk on a square from one corner to the other, with a noisy heuristic that has plateaus and dead ends. */
    private static final class Square implements StateSpace {
        final Set<Thread> threads = ConcurrentHashMap.newKeySet();
        private final int side;

        Square(int side) {
            this.side = side;
        }

        @Override
        public long[] initialState() {
            return new long[] {0, 0};
        }

        @Override
        public boolean isGoal(long[] state) {
            return state[0] == side && state[1] == side;
        }

        @Override
        public void successors(long[] state, Consumer<long[]> successors) {
            threads.add(Thread.currentThread());
            for (int axis = 0; axis < 2; axis++) {
                for (int step = -1; step <= 1; step += 2) {
                    long[] next = state.clone();
                    next[axis] = Math.max(0, Math.min(side, next[axis] + step));
                    successors.accept(next);
                }
            }
        }

        @Override
        public int heuristic(long[] state) {
            int distance = (int) (2L * side - state[0] - state[1]);
            int noise = (int) (((state[0] * 1009 + state[1]) * 0x9E3779B97F4A7C15L) >>> 60);
            return noise == 15 && state[0] % side != 0 && state[1] % side != 0 ? DEAD_END : distance / 80 + noise % 2;
        }
    }

    private record Trace(List<String> path, long expanded, long generated, long evaluated) {}

    private static Trace trace(Square square, Options.Builder options, boolean inEngine) {
        Result<List<long[]>> result = new Search(square, options.build(), Transcript.of(inEngine)).run();
        Statistics counts = result.statistics();
        return new Trace(
                result.solution().orElseThrow().stream()
                        .map(state -> state[0] + "," + state[1])
                        .toList(),
                counts.expanded(),
                counts.generated(),
                counts.evaluated());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AGILE")
    void oneThreadFindsTheSamePathWithTheSameCounts(Algorithm algorithm) {
        Options.Builder options = Options.builder().algorithm(algorithm).threads(1);
        Trace inEngine = trace(new Square(200), options, true);
        assertEquals(inEngine, trace(new Square(200), options, false));

        Square handedOver = new Square(200);
        assertEquals(inEngine, trace(handedOver, options.memoryLimit(2 << 20), false));
        assertTrue(handedOver.threads.stream().anyMatch(thread -> !thread.equals(Thread.currentThread())));
    }

    @Test
    void aSmallSearchStaysOnTheCallersThread() {
        Square square = new Square(3);
        assertEquals(
                "3,3", trace(square, Options.builder().threads(8), false).path().get(6));
        assertEquals(Set.of(Thread.currentThread()), square.threads);
    }

    @Test
    void aSearchLingersOnOneThreadButNotForANamedRuleOnSeveral() {
        Options.Builder options = Options.builder().algorithm(Algorithm.OBAT);
        Square alone = new Square(3000);
        assertTrue(trace(alone, options.threads(1), false).evaluated() > 100_000);
        assertEquals(Set.of(Thread.currentThread()), alone.threads);

        Square shared = new Square(3000);
        trace(shared, options.threads(2), false);
        assertTrue(shared.threads.size() > 1);
    }

    @Test
    void eachIgnoredOptionDrawsAWarning() {
        Transcript heard = new Transcript();
        Options options = Options.builder()
                .prune(true)
                .anytime(true)
                .optimal(true)
                .seed(1)
                .build();
        assertEquals(
                Outcome.SOLVED, new Search(new Square(3), options, heard).run().outcome());
        assertEquals(
                List.of("prune", "anytime", "optimal", "seed"),
                heard.warnings.stream()
                        .map(warning -> warning.substring(0, warning.indexOf(" is ignored")))
                        .toList());
    }

    @Test
    void anAdaptedSpaceIsSolvedInTheFewestSteps() {
        Options options = Options.builder().optimal(true).build();
        Result<Solution<long[], Integer>> result = new ProblemSearch<>(SearchProblem.of(new Square(30)), options).run();
        assertTrue(result.optimal());
        assertEquals(60, result.solution().orElseThrow().cost());
    }
}

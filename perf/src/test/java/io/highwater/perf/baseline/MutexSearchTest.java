package io.highwater.perf.baseline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.EagerOptions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.perf.experiment.TaskLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class MutexSearchTest {
    private static final WorkerThreads THREADS = WorkerThreads.standard(3, worker -> {});

    private static EagerOptions options(Eager rule) {
        return new EagerOptions(rule.rule(), 3, true, false, 1 << 26);
    }

    private static void withProblem(String path, Consumer<Problem> test) throws IOException {
        for (PackedTask task :
                TaskLoader.loadAll(List.of(Path.of(path)), warning -> {}).values()) {
            try (Heuristics ff =
                    Heuristics.prepare(task, HeuristicKind.FF, false, KernelChoice.SCALAR, warning -> {})) {
                test.accept(new GroundProblem(task, ff));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void itExhaustsAPuzzleWithExactCounts(Eager rule) throws IOException {
        withProblem("../engine/src/test/resources/exhaustive/tiles-2x3.sas", problem -> {
            SearchResult result =
                    MutexSearch.newRun(problem, options(rule), THREADS).run();
            assertEquals(SearchOutcome.EXHAUSTED, result.outcome());
            assertEquals(360, result.statistics().get(Counter.EXPANDED));
            assertEquals(360, result.statistics().get(Counter.EVALUATED));
        });
    }

    @Test
    void underGbfsItFindsTheEnginesPlan() throws IOException {
        withProblem("../docs/examples/harbour/problem.pddl", problem -> {
            SearchResult result =
                    MutexSearch.newRun(problem, options(Eager.GBFS), THREADS).run();
            assertEquals(SearchOutcome.SOLVED, result.outcome());
            assertEquals(
                    EagerCore.newRun(problem, options(Eager.GBFS), THREADS)
                            .run()
                            .path(),
                    result.path());
        });
    }
}

package io.highwater.internal.search.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.pddl.PddlReader;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.EagerOptions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The search on planning tasks. */
class PlanningSearchTest {
    @ParameterizedTest
    @EnumSource
    void everyRuleExhaustsTheEightPuzzle(Eager algorithm) throws InputException {
        SasTask task = SasReader.read(Path.of("src/test/resources/exhaustive/tiles-3x3.sas"));
        for (int threads : new int[] {1, 2, 8}) {
            for (boolean sge : new boolean[] {false, true}) {
                EagerOptions options = new EagerOptions(algorithm.rule(), threads, sge, true, Long.MAX_VALUE);
                SearchResult result = search(task, options, HeuristicKind.FF, KernelChoice.AUTO);
                assertEquals(SearchOutcome.EXHAUSTED, result.outcome());
                assertEquals(181_440, result.statistics().get(Counter.EXPANDED));
                assertEquals(181_440, result.statistics().get(Counter.EVALUATED));
                assertEquals(483_840, result.statistics().get(Counter.GENERATED));
            }
        }
    }

    @Test
    void gbfsIsTheSameOnAnyThreadsAndKernel() throws InputException {
        for (String example : List.of("harbour", "canal", "greenhouse")) {
            SasTask task = example(example);
            EagerOptions plain = new EagerOptions(Eager.GBFS.rule(), 1, false, false, Long.MAX_VALUE);
            SearchResult expected = search(task, plain, HeuristicKind.FF, KernelChoice.SCALAR);
            assertEquals(SearchOutcome.SOLVED, expected.outcome());
            for (KernelChoice kernel : KernelChoice.values()) {
                for (int threads : new int[] {1, 2, 5}) {
                    EagerOptions options = new EagerOptions(plain.rule(), threads, true, true, Long.MAX_VALUE);
                    SearchResult result = search(task, options, HeuristicKind.FF, kernel);
                    assertEquals(expected.path(), result.path());
                    for (Counter counter : List.of(Counter.EXPANDED, Counter.EVALUATED, Counter.GENERATED)) {
                        assertEquals(
                                expected.statistics().get(counter),
                                result.statistics().get(counter));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void solvesExactlyTheSolvableTasks(Eager algorithm) {
        for (int seed = 0; seed < 100; seed++) {
            SasTask task = RandomTasks.create(seed, seed % 2 == 0, 0, 1, 4);
            EagerOptions options = new EagerOptions(algorithm.rule(), 3, seed % 3 > 0, true, Long.MAX_VALUE);
            SearchResult result =
                    search(task, options, List.of(HeuristicKind.values()).get(seed % 5), KernelChoice.SCALAR);
            boolean solvable = new ReachableStates(new PackedTask(task)).solvable.get(0);
            assertEquals(solvable ? SearchOutcome.SOLVED : SearchOutcome.EXHAUSTED, result.outcome());
            if (solvable) {
                assertEquals(
                        result.path().size(),
                        new ClassicalModel(task, SmallTasks.SCALAR_FF)
                                .validate(result.path())
                                .steps()
                                .size());
            }
        }
    }

    @Test
    void anInvalidPlanIsNeverPassedOn() throws InputException {
        SasTask task = example("harbour");
        assertThrows(
                IllegalStateException.class,
                () -> new ClassicalModel(task, SmallTasks.SCALAR_FF).validate(IntList.of(0)));
    }

    private static SasTask example(String name) throws InputException {
        Path problem = Path.of("../docs/examples", name, "problem.pddl");
        return Grounder.ground(PddlReader.read(null, problem, Assertions::fail), Assertions::fail)
                .task();
    }

    private static SearchResult search(
            SasTask task, EagerOptions options, HeuristicKind heuristic, KernelChoice kernel) {
        PackedTask packed = new PackedTask(task);
        try (Heuristics heuristics = Heuristics.prepare(packed, heuristic, true, kernel, Assertions::fail)) {
            WorkerThreads threads = WorkerThreads.standard(options.threads(), worker -> {});
            return EagerCore.newRun(new GroundProblem(packed, heuristics), options, threads)
                    .run();
        }
    }
}

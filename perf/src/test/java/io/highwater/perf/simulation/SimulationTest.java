package io.highwater.perf.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.Transitions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.perf.report.Markdown;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static final Setting SETTING = new Setting(Eager.OBAT, 16, Setting.Variant.SGE);

    private static PackedTask puzzle() throws InputException {
        return new PackedTask(SasReader.read(Path.of("../engine/src/test/resources/exhaustive/tiles-2x3.sas")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 64})
    void waitingKeepsTheTrueHAndHasItsLanes(int lanes) throws InputException {
        PackedTask task = puzzle();
        try (Heuristics ff = Heuristics.prepare(task, HeuristicKind.FF, false, KernelChoice.SCALAR, warning -> {})) {
            Problem real = new GroundProblem(task, ff);
            Transitions space = real.newTransitions();
            int words = real.stateWords();
            Successors states = new Successors(words);
            space.generate(real.initialState(), states);
            for (int i = 0; states.size() < 100; i++) {
                space.generate(Arrays.copyOfRange(states.states(), i * words, (i + 1) * words), states);
            }
            int[] expected = new int[states.size()];
            int[] actual = new int[states.size()];
            real.newEvaluator().evaluate(states.states(), states.size(), expected);
            Evaluator waiting = new WaitingProblem(real, lanes, new Stretch(1000), new Stretch(0)).newEvaluator();
            waiting.evaluate(states.states(), states.size(), actual);
            assertTrue(Arrays.stream(expected).distinct().count() > 1);
            assertArrayEquals(expected, actual);
            assertEquals(lanes, waiting.lanes());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 64})
    void everySettingEvaluatesEachStateOfAnUnsolvablePuzzleOnce(int lanes) throws Exception {
        List<Setting> settings = Setting.all(List.of(Eager.OBAT, Eager.KPGBFS), List.of(2, 6));
        List<Observation> runs = new Simulator(new Durations(50_000, lanes, 1000), TimeUnit.MINUTES.toNanos(5), 4)
                .simulate(puzzle(), settings);
        assertEquals(12, runs.stream().map(Observation::setting).distinct().count());
        for (Observation run : runs) {
            assertEquals(360, run.evaluated(), run.toString());
            assertTrue(run.endedEarly());
        }
    }

    @Test
    void tablesHoldGeometricMeansAndTheirRatios() {
        List<Setting> settings = Setting.all(List.of(Eager.OBAT), List.of(16));
        int[] evaluated = {200, 400, 1800, 800, 1600, 3200};
        List<Observation> runs = IntStream.range(0, 6)
                .mapToObj(i ->
                        new Observation(settings.get(i % 3), evaluated[i], evaluated[i] * (1L + i % 3), 2, 0, 5, false))
                .toList();
        List<String> tables = SimulationTables.of(settings, runs, new Durations(5_000_000, 1, 0)).stream()
                .map(table -> Markdown.of(table).replaceAll(" +", " "))
                .toList();
        assertTrue(tables.get(0).contains("| obat | 16 | 200 | 400 | 1,200 | 3,200 |"), tables.get(0));
        assertTrue(tables.get(1).contains("| obat | 16 | 2 | 1.57 | 3 |"), tables.get(1));
        assertTrue(tables.get(2).contains("| obat | 16 | 1 | 2 | 3 |"), tables.get(2));
    }

    @Test
    void speedUpsAreOverOneWorkerOfTheSameVariant() {
        List<Setting> settings = Setting.all(List.of(Eager.OBAT), List.of(1, 16));
        int[] evaluated = {100, 100, 400, 200, 300, 3600};
        List<Observation> runs = IntStream.range(0, 6)
                .mapToObj(i -> new Observation(settings.get(i), evaluated[i], evaluated[i], 2, 0, 5, false))
                .toList();
        String table = Markdown.of(SimulationTables.of(settings, runs, new Durations(5_000_000, 64, 0))
                .get(3));
        assertTrue(table.replaceAll(" +", " ").contains("| obat | 16 | 2 | 3 | 9 |"), table);
    }

    @Test
    void thePaperHasGainsForItsOwnSettingsAlone() {
        assertEquals(1.44, Paper.sgeGain(Eager.PUHF3, 16), 0.005);
        assertEquals(0.94, Paper.sgeGain(Eager.KPGBFS, 16), 0.005);
        assertNull(Paper.sgeGain(Eager.OBAT, 64));
        assertNull(Paper.sgeGain(Eager.GBFS, 4));
    }

    @Test
    void oneDoubtfulRunIsEnoughForAWarning() {
        assertEquals("", warnings(1, 5.1, false));
        assertTrue(warnings(1.8, 5.1, false).contains("1.80 of 2 CPUs"));
        assertTrue(warnings(1, 7, false).contains("7.00 ms"));
        assertTrue(warnings(1, 5.1, true).contains("1 of 2 searches ended early"));
    }

    private static String warnings(double cores, double waitMillis, boolean endedEarly) {
        List<Observation> runs = List.of(
                new Observation(SETTING, 100, 100, 2, 0.1, 5, false),
                new Observation(SETTING, 100, 100, 2, cores, waitMillis, endedEarly));
        return String.join("\n", Validity.warnings(runs, 5, 2));
    }
}

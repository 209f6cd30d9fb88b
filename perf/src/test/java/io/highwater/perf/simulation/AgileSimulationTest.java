package io.highwater.perf.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.sas.SasReader;
import io.highwater.perf.experiment.TaskLoader;
import io.highwater.perf.experiment.Tasks;
import io.highwater.perf.report.Markdown;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AgileSimulationTest {
    private static final long WAIT_NANOS = 1_000_000;

    private static PackedTask harbour() throws Exception {
        return TaskLoader.load(
                Tasks.find(List.of(Path.of("../docs/examples/harbour/problem.pddl")))
                        .get(0),
                warning -> {});
    }

    @Test
    void eachRepeatFindsAPlanAndSleepsForItsEvaluations() throws Exception {
        try (AgileSimulator simulator = new AgileSimulator(WAIT_NANOS, 1, 100_000)) {
            assertTrue(simulator.offer("harbour", harbour()).admitted());
            List<TimeToPlan> runs = simulator.simulate(List.of(3), 2, 8);
            assertEquals(
                    List.of(1, 1, 3, 3), runs.stream().map(TimeToPlan::workers).toList());
            for (TimeToPlan run : runs) {
                assertTrue(run.solved() && run.computed() > 0, run.toString());
                assertTrue(run.seconds() * run.workers() >= run.computed() * WAIT_NANOS / 1e9, run.toString());
            }
        }
    }

    @Test
    void tasksOutsideTheRangeAreLeftOut() throws Exception {
        try (AgileSimulator simulator = new AgileSimulator(WAIT_NANOS, 5000, 6000)) {
            AgileSimulator.Pilot easy = simulator.offer("easy", harbour());
            assertTrue(easy.solved());
            assertFalse(easy.admitted());
            Path endless = Path.of("../engine/src/test/resources/exhaustive/tiles-3x4.sas");
            AgileSimulator.Pilot hard = simulator.offer("hard", new PackedTask(SasReader.read(endless)));
            assertTrue(hard.evaluations() > 6000);
            assertFalse(hard.admitted());
            assertEquals(List.of(), simulator.simulate(List.of(2), 1, 8));
        }
    }

    @Test
    void speedUpsAreRatiosOfMediansAndTheirGeometricMean() {
        List<TimeToPlan> runs = new ArrayList<>();
        addRuns(runs, "a", 1, 100, 8, 90, 7);
        addRuns(runs, "a", 16, 200, 1, 4, 5);
        addRuns(runs, "b", 1, 100, 10, 22);
        addRuns(runs, "b", 16, 450, 2, 2);
        List<String> tables = SpeedUpTables.of(runs).stream()
                .map(table -> Markdown.of(table).replaceAll(" +", " "))
                .toList();
        assertTrue(tables.get(0).contains("| a | 8 | 2 |\n| b | 16 | 8 |\n| geometric mean | - | 4 |"), tables.get(0));
        assertTrue(tables.get(1).contains("| geometric mean | - | 3 |"), tables.get(1));
    }

    @Test
    void aSearchThatGaveUpDrawsAWarning() {
        TimeToPlan solved = new TimeToPlan("a", 1, true, 1, 1, 0.1, 5);
        TimeToPlan gaveUp = new TimeToPlan("b", 4, false, 1, 1, 0.1, 5);
        List<String> warnings = Validity.agileWarnings(List.of(solved, gaveUp), 5, 2);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).startsWith("b: a search on 4"), warnings.get(0));
    }

    private static void addRuns(List<TimeToPlan> runs, String task, int workers, long computed, double... seconds) {
        for (double time : seconds) {
            runs.add(new TimeToPlan(task, workers, true, time, computed, 0, 5));
        }
    }
}

package io.highwater.perf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InProcessCommandsTest {
    private static final String TASK = "../engine/src/test/resources/exhaustive/tiles-3x4.sas";

    private static Cli cli(String... arguments) {
        return Cli.execute(List.of(arguments));
    }

    @Test
    void simulateStopsAnEndlessSearchAndPrintsARowForEachSetting() {
        Cli run = cli("simulate", "--rules", "puhf3", "--workers", "2,4", "--time", "0.05", TASK);
        assertEquals(0, run.exitCode(), run.err());
        assertEquals(
                3,
                run.out()
                        .lines()
                        .filter(line -> line.startsWith("## Simulation"))
                        .count());
        assertEquals(
                6, run.out().lines().filter(line -> line.startsWith("| puhf3")).count());
        assertFalse(run.err().contains("ended early"), run.err());
    }

    @Test
    void plainComparesSearchesOfTheSameStates() {
        Cli run = cli("plain", "--sizes", "dozens", "--sides", "codec,state_space", "--rounds", "1", "--time", "0.01");
        assertEquals(0, run.exitCode(), run.err());
        assertEquals(
                4,
                run.out()
                        .lines()
                        .filter(line -> line.matches("\\| dozens .* 1 \\|"))
                        .count(),
                run.out());
    }

    @Test
    void simulateTimesTheAgileSearchOnTasksWithinTheRange() {
        String easy = "../docs/examples/harbour/problem.pddl";
        Cli run = cli("simulate", "--agile", "--workers", "2", "--repeats", "1", "--min-evaluations", "1", easy);
        assertEquals(0, run.exitCode(), run.err());
        assertEquals(
                2,
                run.out()
                        .lines()
                        .filter(line -> line.startsWith("| geometric mean"))
                        .count());
        cli("simulate", "--agile", easy).assertRefused("change --min-evaluations");
    }

    @Test
    void simulateRefusesBadInput(@TempDir Path directory) throws IOException {
        cli("simulate", "--workers", "4,0", TASK).assertRefused("--workers");
        cli("simulate", "--lanes", "129", TASK).assertRefused("--lanes");
        cli("simulate", "--generate-ms", "-1", TASK).assertRefused("--generate-ms");
        cli("simulate", "--wait-ms", "0", TASK).assertRefused("--wait-ms");
        cli("simulate", "--max-workers", "0", TASK).assertRefused("--max-workers");
        cli("simulate", "--agile", "--repeats", "0", TASK).assertRefused("--repeats");
        cli("simulate", "--agile", "--max-evaluations", "10", TASK).assertRefused("--min-evaluations");
        cli("simulate", "--agile", "--rules", "obat", TASK).assertRefused("--rules does not go with --agile");
        cli("simulate", "--repeats", "2", TASK).assertRefused("--repeats needs --agile");
        cli(
                        "simulate",
                        Files.writeString(directory.resolve("bad.sas"), "nonsense\n")
                                .toString())
                .assertRefused("bad.sas");
    }

    @Test
    void baselinePrintsARowForEachRule() {
        Cli run = cli("baseline", "--heuristic", "goalcount", "--rounds", "1", "--time", "0.02", TASK);
        assertEquals(0, run.exitCode(), run.err());
        assertEquals(
                2,
                run.out()
                        .lines()
                        .filter(line -> line.matches(".*\\| (obat|kpgbfs) .*"))
                        .count());
        cli("baseline", "--threads", "0", TASK).assertRefused("--threads");
        cli("baseline", "--rounds", "0", TASK).assertRefused("--rounds");
        cli("baseline", "missing.sas").assertRefused("missing.sas");
    }

    @Test
    void benchRefusesBadInputBeforeItForks() {
        cli("bench", "-p", "task=missing.sas").assertRefused("missing.sas: no such file");
        cli("bench", "Open", "-p", "threads=0").assertRefused("threads must be");
        cli("bench", "-wi", "many").assertRefused("many");
    }
}

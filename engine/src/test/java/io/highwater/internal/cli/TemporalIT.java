package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line does with temporal tasks, and its pictures of plans. */
@Timeout(120)
class TemporalIT {
    private static final Path KITCHEN = Run.example("kitchen", "problem.pddl");
    private static final String STEP = "\\d+\\.\\d{3}: \\([a-z0-9 -]+\\) +\\[\\d+\\.\\d{3}]";

    @TempDir
    Path directory;

    private Path written(String name) {
        return directory.resolve("work").resolve(name);
    }

    @Test
    void aPlanIsWrittenWithTimesThatValidateAndShowRead() throws Exception {
        Run solve = new Run(directory, "solve", KITCHEN, "--stats-json", "stats.json");
        assertEquals(0, solve.exitCode());
        List<String> steps = Files.readAllLines(written("sas_plan")).stream()
                .filter(line -> !line.startsWith(";"))
                .toList();
        assertEquals(solve.figure("Plan length:"), steps.size());
        steps.forEach(step -> assertTrue(step.matches(STEP), step));
        assertTrue(Files.readString(written("stats.json")).contains("\"makespan\""));
        assertEquals(0, new Run(directory, "validate", KITCHEN, "sas_plan").exitCode());
        assertEquals(0, new Run(directory, "show", KITCHEN, "sas_plan").exitCode());
        String page = Files.readString(written("plan.html"));
        assertTrue(page.contains("fire-oven"));
        assertFalse(page.matches("(?s).*(src|href)=.*"), "the page needs no other file");
    }

    /** PlanSys2 takes each line after "Solution Found" that is no comment for a step, and ROSPlan each line after "; Time". */
    @ParameterizedTest
    @ValueSource(strings = {"kitchen", "harbour"})
    void popfsFormHasNothingButStepsAfterItsHeading(String example) throws Exception {
        Run run = new Run(
                directory,
                "solve",
                "--popf",
                Run.example(example, "domain.pddl"),
                Run.example(example, "problem.pddl"));
        assertEquals(0, run.exitCode());
        List<String> lines = run.stdout().lines().toList();
        assertEquals(";;;; Solution Found", lines.get(0));
        assertTrue(lines.get(2).startsWith("; Time "));
        assertTrue(lines.size() > 4);
        lines.subList(3, lines.size()).forEach(step -> assertTrue(step.matches(STEP), step));
        Path plan = Files.write(directory.resolve("plan"), lines);
        assertEquals(0, new Run(directory, "validate", Run.example(example, "problem.pddl"), plan).exitCode());
    }

    @Test
    void aBatchAnswerHasTheTimes() throws Exception {
        Run run = new Run(directory, "batch", KITCHEN);
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().matches("(?s).*\"start_times\": ?\\[0\\.000,.*\"durations\": ?\\[\\d.*"), run.stdout());
    }

    @Test
    void aPageShowsWhereAPlanBreaksAndKeepsNamesAsText() throws Exception {
        Path plan = Files.writeString(directory.resolve("<img>&.plan"), """
                0: (prepare chef bread) [4]
                5: (bake bread) [20]
                30: (serve chef </script><img>) [2]
                """);
        Run run = new Run(directory, "show", KITCHEN, plan, "--html-file", "-");
        assertEquals(0, run.exitCode());
        assertTrue(run.stderr().contains("the plan is invalid"), run.stderr());
        assertTrue(run.stdout().contains("img"));
        assertFalse(run.stdout().contains("<img"));
    }
}

package io.highwater.internal.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.Options;
import io.highwater.Outcome;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small tasks of the kind that users report, from PDDL to the answer. The first line of a case's {@code expect} file is the outcome,
 * where {@code no-plan} allows a proof or a limit. The second is a word of the explanation, or a length for the first plan.
 */
class ReportedCasesTest {
    private static final int SCREEN_LINES = 24;

    static List<Path> cases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/pddl/reported"))) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesItsExpectedAnswer(Path folder) throws Exception {
        List<String> expect = Files.readAllLines(folder.resolve("expect"));
        String detail = expect.get(1).substring(expect.get(1).indexOf(": ") + 2);
        Options options =
                Options.builder().threads(1).workLimit(Duration.ofMillis(500)).build();
        Result<Plan> result = new Planner(Task.pddl(folder.resolve("problem.pddl")), options).solve();
        if (expect.get(0).equals("solved")) {
            int length = result.solution().orElseThrow().steps().size();
            assertTrue(length <= Integer.parseInt(detail), length + " steps");
            return;
        }
        assertEquals(Optional.empty(), result.solution());
        assertTrue(
                expect.get(0).equals("no-plan") || result.outcome() == Outcome.UNSOLVABLE,
                result.outcome().name());
        String explanation = result.explanation().orElseThrow();
        assertTrue(explanation.contains(detail) && explanation.lines().count() < SCREEN_LINES, explanation);
    }
}

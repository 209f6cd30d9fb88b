package io.highwater.internal.planning.pddl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.grounding.Grounder;
import io.highwater.internal.planning.grounding.StateSpace;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import io.highwater.internal.planning.input.TextFiles;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.PlanReader;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.planning.sas.task.SasTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** PDDL as people write it. Each case's {@code expect} file gives the outcome, and a length or a word of the message. */
class PddlCasesTest {
    private static final List<String> SCRAPS = List.of(
            "(",
            ")",
            "()",
            "-",
            "?",
            "?x",
            ":",
            "=",
            "not",
            "and",
            "either",
            "when",
            "forall",
            "1e99999999999",
            "-1",
            "0.5",
            "(total-cost)",
            "object",
            ";",
            "\0",
            "é",
            ":action",
            ":derived",
            "increase");

    static List<Path> cases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/pddl/cases"))) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesItsExpectedOutcome(Path folder) throws Exception {
        List<String> expect = Files.readAllLines(folder.resolve("expect"));
        String outcome = expect.get(0);
        String detail = expect.get(1).substring(expect.get(1).indexOf(' ') + 1);
        Path problem = folder.resolve("problem.pddl");
        if (outcome.equals("input-error") || outcome.equals("unsupported")) {
            InputException error =
                    assertThrows(InputException.class, () -> PddlReader.read(null, problem, warning -> {}));
            assertEquals(outcome.equals("unsupported") ? Kind.UNSUPPORTED : Kind.BAD_PDDL, error.kind());
            assertTrue(
                    error.getMessage()
                            .lines()
                            .findFirst()
                            .orElseThrow()
                            .replace(folder.toString(), "")
                            .contains(detail),
                    error.getMessage());
            return;
        }
        LiftedTask task = PddlReader.read(null, problem, warning -> {});
        if (Files.exists(folder.resolve("plan"))) {
            Verdict verdict = LiftedValidator.validate(task, PlanReader.read(folder.resolve("plan"), warning -> {}));
            assertEquals("", verdict.message());
            assertEquals(Integer.parseInt(detail), verdict.length());
        }
        // A numeric or temporal case gives its plan, since the search in this test knows no numbers and no times.
        if ((task.isNumeric() || task.timing() != null) && Files.exists(folder.resolve("plan"))) {
            return;
        }
        List<String> plan = new StateSpace(Grounder.ground(task, warning -> {}).task()).shortestPlan();
        if (outcome.equals("unsolvable")) {
            assertNull(plan);
        } else {
            assertEquals(Integer.parseInt(detail), plan.size());
            assertEquals(
                    "", LiftedValidator.validate(task, WrittenPlan.of(plan)).message());
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void mutantsGiveATaskOrAPlacedError(Path folder) throws Exception {
        Random random = new Random(folder.getFileName().toString().hashCode());
        String domain = TextFiles.read(folder.resolve("domain.pddl"), Kind.BAD_PDDL);
        String problem = TextFiles.read(folder.resolve("problem.pddl"), Kind.BAD_PDDL);
        for (int i = 0; i < 400; i++) {
            boolean inDomain = random.nextBoolean();
            try {
                LiftedTask task = PddlReader.parse(
                        inDomain ? mutate(domain, random) : domain,
                        inDomain ? problem : mutate(problem, random),
                        warning -> {});
                if (task.isNumeric() || task.timing() != null) {
                    continue;
                }
                SasTask ground = Grounder.ground(task, warning -> {}).task();
                List<String> plan = new StateSpace(ground).shortestPlan();
                assertEquals(
                        plan != null,
                        LiftedValidator.validate(task, WrittenPlan.of(plan == null ? List.of() : plan))
                                .valid());
            } catch (InputException e) {
                assertTrue(e.getMessage().matches("(?s)(domain|problem):\\d+:\\d+: .*\\^"), e.getMessage());
            }
        }
    }

    /** Replaces a token, or a whole innermost list, by nothing, by a scrap or by another one. */
    private static String mutate(String text, Random random) {
        Pattern pieces = Pattern.compile(random.nextBoolean() ? "[()]|[^()\\s]+" : "\\([^()]*\\)");
        List<MatchResult> found = pieces.matcher(text).results().toList();
        MatchResult target = found.get(random.nextInt(found.size()));
        String other = found.get(random.nextInt(found.size())).group();
        String replacement = List.of("", other, target.group() + " " + other, SCRAPS.get(random.nextInt(SCRAPS.size())))
                .get(random.nextInt(4));
        return text.substring(0, target.start()) + " " + replacement + " " + text.substring(target.end());
    }

    @Test
    void everyExampleInTheManualIsSolvedWithoutAWarning() throws Exception {
        for (String example : List.of("harbour", "greenhouse", "canal")) {
            List<String> warnings = new ArrayList<>();
            LiftedTask task =
                    PddlReader.read(null, Path.of("../docs/examples", example, "problem.pddl"), warnings::add);
            List<String> plan =
                    new StateSpace(Grounder.ground(task, warnings::add).task()).shortestPlan();
            assertTrue(LiftedValidator.validate(task, WrittenPlan.of(plan)).valid(), example);
            assertEquals(List.of(), warnings);
        }
    }
}

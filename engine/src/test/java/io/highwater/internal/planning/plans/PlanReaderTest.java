package io.highwater.internal.planning.plans;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.input.InputException.Kind;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanReaderTest {
    static List<String> spellings() {
        return List.of(
                "(move a b)\n(stop)\n; cost = 2 (unit cost)\n",
                "; found\r\n( MOVE  A\tB ) ; first\r\n\r\n(Stop )",
                "0: (move a b) [1]\n1: (stop) [1]",
                "0.001: (MOVE A B)  [D:1.00; C:0.10]\n1.002:(STOP) [1.000]",
                "step    0: MOVE A B\n        1: STOP\n",
                "1. (move a b)\n2. (stop)",
                "1) move a b\n2) stop",
                "move a b (1)\nstop  (1)",
                "move(a, b)\nstop()",
                "# plan\n(move a\n  b) (stop)",
                "move a b\rstop\r",
                "10: (stop)\n9.5: (move a b)",
                "1e1 stop\n-1 (move a b)",
                "Step 2:\n  (stop)\nStep 1:\n  (move a b)",
                "1. (move a b)\n1. (stop)",
                "Step 1. `(move a b)`\nStep 2. `(stop)`",
                "Plan:\n- move a b\n- stop",
                "(move a b), (stop)",
                "Here is the plan:\n\n```lisp\n(move a b)\n(stop)\n```\nIt has two steps (I checked).",
                "SequentialPlan:\n    move(a, b)\n    stop\n",
                "status: SOLVED_SATISFICING\nengine: x\nplan: SequentialPlan:\n    move(a, b)\n    stop\nmetrics: {}",
                "TimeTriggeredPlan:\n    0.0: move(a, b)\n    0.01: stop\n",
                "SequentialPlan([move(a, b), stop])\n",
                """

                ff: parsing domain file
                domain 'D' defined
                 ... done.

                Cueing down from goal distance: 2 into depth [1]
                   1   [1]

                ff: found legal plan as follows

                step    0: MOVE A B
                        1: STOP
                        2: REACH-GOAL


                time spent:    0.00 seconds instantiating 2 easy, 0 hard action templates
                    0.00 seconds total time
                """,
                "ff: found legal plan as follows\r\nstep 0: MOVE A B\r\n 1: STOP\r\nplan cost: 2.000000\r\n",
                "Domain parsed\nh(s_0)=2.0\nProblem Solved\n\nFound Plan: \n0.0: (move a b)\n1.0: (stop)\n\nPlan-Length: 2\n",
                """
                [t=0.1s, 9 KB] Actual search time: 0.0s
                wait (1)
                [t=0.1s, 9 KB] Plan length: 1 step(s).
                [t=0.2s, 9 KB] Actual search time: 0.1s
                move a b (1)
                stop  (1)
                [t=0.2s, 9 KB] Plan length: 2 step(s).
                [t=0.3s, 9 KB] Actual search time: 0.2s
                [t=0.3s, 9 KB] Expanded 4 state(s).
                """);
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsWhatPlannersWrite(String text) throws InputException {
        assertEquals(
                List.of("move a b", "stop"),
                PlanReader.parse("plan", text, warning -> {}).steps().stream()
                        .map(WrittenPlan.Step::name)
                        .toList());
    }

    @Test
    void ffMayFindTheEmptyPlan() throws InputException {
        String text = "ff: parsing domain file\nff: goal can be simplified to TRUE. The empty plan solves it\n\n";
        assertEquals(List.of(), PlanReader.parse("plan", text, warning -> {}).steps());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1: (a)/(b)                                 | plan:2:1: this step has no time stamp, but the one on line 1 has one
            (a)//2: b                                  | plan:3:4: this step has a time stamp, but the one on line 1 has none
            ff: parsing domain file/problem unsolvable | plan: this is the output of FF, but it has no plan
            status: TIMEOUT/engine: x/plan: None       | plan: this is the output of unified-planning, but it has no plan
            ```/(a)/```/or/```/(b)/```                 | plan: 2 blocks stand in Markdown fences
            ff: found legal plan as follows//0: A)     | plan:3:5: expected a step
            """)
    void saysWhyATextIsNoPlan(String text, String start) {
        InputException error = assertThrows(
                InputException.class, () -> PlanReader.parse("plan", text.replace('/', '\n'), warning -> {}));
        assertTrue(error.getMessage().startsWith(start), error.getMessage());
    }

    @Test
    void listNumbersOutOfOrderGetAWarning() throws InputException {
        List<String> warnings = new ArrayList<>();
        assertEquals(
                "b",
                PlanReader.parse("plan", "2. (b)\n1. (a)", warnings::add)
                        .steps()
                        .get(0)
                        .name());
        assertTrue(warnings.get(0).startsWith("plan:2: item 1 follows item 2"), warnings.toString());
    }

    @Test
    void aByteOrderMarkAloneIsAnEmptyPlan(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("plan"), "\uFEFF", StandardCharsets.UTF_16LE);
        assertEquals(List.of(), PlanReader.read(file, warning -> {}).steps());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "ISO-8859-1"})
    void keepsLineNumbersInAnyEncoding(String charset, @TempDir Path folder) throws Exception {
        Path file = Files.write(folder.resolve("plan"), "; é\r\n\r\n(stop)\r\n".getBytes(charset));
        assertEquals(
                List.of(new WrittenPlan.Step("stop", List.of(), 3)),
                PlanReader.read(file, warning -> {}).steps());
    }

    @ParameterizedTest
    @ValueSource(strings = {"(move a\n(stop)", "(move a", "()", "(move a))", "(move (a))", "(move a) [1", "time: 3"})
    void refusesBrokenSteps(String text) {
        InputException error =
                assertThrows(InputException.class, () -> PlanReader.parse("plan", "(stop)\n" + text, warning -> {}));
        assertEquals(Kind.BAD_PLAN, error.kind());
        assertTrue(error.getMessage().startsWith("plan:2:"), error.getMessage());
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void mutantsGiveAPlanOrAPlacedError(String text) {
        Random random = new Random(text.hashCode());
        String scraps = "()[]:;,. \n\r\0#1s";
        for (int i = 0; i < 600; i++) {
            StringBuilder mutant = new StringBuilder(text);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(mutant.length());
                mutant.replace(at, at + random.nextInt(3), "" + scraps.charAt(random.nextInt(scraps.length())));
            }
            try {
                assertTrue(
                        PlanReader.parse("plan", mutant.toString(), warning -> {}).steps().stream()
                                .noneMatch(step -> step.action().isEmpty()),
                        mutant.toString());
            } catch (InputException e) {
                assertTrue(
                        e.getMessage().matches("(?s)plan:(\\d+:\\d+: | this is the output | \\d blocks ).*"),
                        e.getMessage());
            }
        }
    }
}

package io.highwater.internal.planning.sas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.ReachableStates;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.sas.task.SasTask;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SasReaderTest {
    /** One string for each section: lines 1-6, 7, 8-14, 15-22, 23-29, 30-35, 36-40, 41-44, 45, 46-53, 54-61, 62-67. */
    private static final String TASK = String.join(
                    "|",
                    "begin_version|3|end_version|begin_metric|1|end_metric",
                    "3",
                    "begin_variable|lamp|-1|2|Atom off()|Atom on()|end_variable",
                    "begin_variable|door|-1|3|Atom shut()|Atom ajar()|Atom wide()|end_variable",
                    "begin_variable|bright|0|2|NegatedAtom bright()|Atom bright()|end_variable",
                    "1|begin_mutex_group|2|1 0|1 2|end_mutex_group",
                    "begin_state|0|0|0|end_state",
                    "begin_goal|1|2 1|end_goal",
                    "2",
                    "begin_operator|open café door|0|2|0 1 0 1|1 0 1 1 -1 2|7|end_operator",
                    "begin_operator|switch|1|1 1|1|0 0 0 1|0|end_operator",
                    "1|begin_rule|1|0 1|2 0 1|end_rule|")
            .replace('|', '\n');

    @Test
    void readsEveryPart() throws InputException {
        SasTask task = read(TASK.getBytes(UTF_8));
        assertEquals(List.of(0, 2, 5), task.initialFacts());
        assertEquals(List.of(6), task.goal());
        assertEquals(List.of(List.of(2, 4)), task.mutexGroups());
        assertEquals("open café door", task.operators().name(0));
        assertEquals(7, task.operators().cost(0));
        assertEquals(1, task.operators().condition(task.operators().firstCondition(1)));
        assertEquals(6, task.axioms().effect(0));
        assertEquals(1, read(withLine(5, "0")).operators().cost(0));
    }

    @Test
    void savedFormsReadAlike() throws InputException, IOException {
        String expected = written(TASK.getBytes(UTF_8));
        for (byte[] form : List.of(
                TASK.replace("\n", "\r\n").getBytes(UTF_8),
                TASK.replace("\n", "\r").getBytes(UTF_8),
                TASK.replace("\n", " \t\n\n").getBytes(UTF_8),
                ("\uFEFF" + TASK + "\n \n").getBytes(UTF_8),
                TASK.strip().getBytes(UTF_8),
                TASK.getBytes(UTF_16),
                TASK.getBytes(UTF_16LE),
                TASK.getBytes(UTF_16BE),
                ("\n" + TASK).getBytes(UTF_16LE),
                ("\uFEFF" + TASK).getBytes(UTF_16LE),
                ("\uFEFF" + TASK).getBytes("UTF-32LE"),
                TASK.getBytes("UTF-32BE"),
                gzip(TASK))) {
            assertEquals(expected, written(form));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2;  2;           2: SAS+ version 2 is not supported
            47; go\033[0m;   47: control character 27 in the name
            5;  7;           5: the metric must be 0 or 1
            7;  2000000000;  7: the number of variables cannot be
            7;  99999999999; 7: the number of variables is too large
            7;  400000000;   30: expected begin_variable (line 7 gives
            11; 400000000;   14: line 11 gives the number of values as 400000000
            11; 0;           11: a variable needs a value
            26; 3;           26: a derived variable has two values at most
            38; 3;           38: value 3 is out of range
            43; 3 0;         43: variable 3 is out of range
            43; 2 1 0;       43: too much on the line
            45; -1;          45: the number of operators cannot be -1
            50; 0 2 -1 1;    50: an operator sets variable 2, which is derived
            50; 400000000 1; 50: expected a value
            52; -7;          52: a cost cannot be negative
            52; 7.5;         52: expected an operator
            65; 2 0;         66: the axiom depends on variable 2
            66; 1 0 1;       66: an axiom sets variable 1, which is not derived
            68; more;        68: expected the end of the file
            """)
    void errorsNameTheLineAndTheCause(int line, String text, String message) {
        String actual = rejection(withLine(line, text));
        assertTrue(actual.startsWith("task.sas:" + message), actual);
    }

    @Test
    void latin1IsRefusedOnlyInANameThatAPlanRepeats() throws InputException {
        String message = rejection(TASK.getBytes(ISO_8859_1));
        assertTrue(message.startsWith("task.sas:47: ") && message.contains("save it as UTF-8"), message);
        SasTask task =
                read(TASK.replace("café", "cafe").replace("ajar", "entrebâillé").getBytes(ISO_8859_1));
        assertEquals("open cafe door", task.operators().name(0));
    }

    @Test
    void everyTruncationIsRejected() throws IOException {
        for (byte[] whole : List.of(TASK.strip().getBytes(UTF_8), gzip(TASK))) {
            for (int length = 0; length < whole.length; length++) {
                String message = rejection(Arrays.copyOf(whole, length));
                assertTrue(message.matches("task\\.sas:\\d+: .+"), message);
            }
        }
    }

    /** What the reader lets through must also be safe to search. */
    @Test
    void mutationsGiveATaskOrAClearError() {
        Random random = new Random(31);
        List<String> words = List.of("0", "1", "2", "3", "-1", "-2", "2147483647", "", "x", "1 1", "end_rule", "\0");
        int accepted = 0;
        for (int round = 0; round < 20_000; round++) {
            List<String> tokens = new ArrayList<>(List.of(TASK.split("(?<=\\s)|(?=\\s)", -1)));
            for (int i = 1 + random.nextInt(2); i > 0; i--) {
                List<String> pool = random.nextInt(4) == 0 ? tokens : words;
                tokens.set(random.nextInt(tokens.size()), pool.get(random.nextInt(pool.size())));
            }
            try {
                exercise(new PackedTask(read(String.join("", tokens).getBytes(UTF_8))));
                accepted++;
            } catch (InputException e) {
                assertEquals(InputException.Kind.BAD_SAS, e.kind());
                assertTrue(e.getMessage().matches("task\\.sas:\\d+: .+"), e.getMessage());
            }
        }
        assertTrue(accepted > 500 && accepted < 10_000, "accepted " + accepted);
    }

    private static void exercise(PackedTask task) {
        try (Heuristics heuristics =
                Heuristics.prepare(task, HeuristicKind.FF, true, KernelChoice.SCALAR, Assertions::fail)) {
            for (long[] state : new ReachableStates(task).states) {
                heuristics.newEvaluator().evaluate(state, 1, new int[1]);
            }
        }
    }

    private static byte[] withLine(int line, String text) {
        String[] lines = TASK.split("\n", -1);
        lines[line - 1] = text;
        return String.join("\n", lines).getBytes(UTF_8);
    }

    private static SasTask read(byte[] bytes) throws InputException {
        return SasReader.read(new ByteArrayInputStream(bytes), "task.sas");
    }

    private static String rejection(byte[] bytes) {
        InputException error = assertThrows(InputException.class, () -> read(bytes));
        assertEquals(InputException.Kind.BAD_SAS, error.kind());
        return error.getMessage();
    }

    private static String written(byte[] bytes) throws InputException, IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SasWriter.write(read(bytes), out);
        return out.toString(UTF_8);
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}

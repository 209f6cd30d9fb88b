package io.highwater.internal.cli.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.UsageException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(20)
class RequestReaderTest {
    /** Lines of over 100,000 characters are too large for it. */
    private static final long HEAP_BYTES = 800_000;

    private static final String LONG = "x".repeat(50_000);
    private static final String HUGE = "x".repeat(500_000);

    static Stream<?> badLines() {
        return Stream.of(
                arguments("[{\"problem\": \"p\"}]", "JSON array"),
                arguments("# p.pddl", "comment"),
                arguments("; two words", "comment"),
                arguments("// a note", "comment"),
                arguments("(define (problem p)", "problem_text"),
                arguments("  \"problem\": \"p\",", "no whole object"),
                arguments("}", "no whole object"),
                arguments("null", "no whole object"),
                arguments("{'problem': 'p'}", "double quotes"),
                arguments("a.pddl\rb.pddl", "carriage return"),
                arguments("{\"problem\": \"a\rb\"}", "carriage return"),
                arguments("{\"problem\": \"a\"}\r{\"problem\": \"b\"}", "carriage return"),
                arguments("a\0b", "control character"),
                arguments("\0", "control character"),
                arguments("pom.xml pom.xml --anytime", "one path or two"),
                arguments("{\"problem\": \"(define (problem p))\"}", "goes in \"problem_text\""),
                arguments("{\"problem\": \"\"}", "is empty"),
                arguments("{\"problem\": \"p\", \"problem_text\": \"p\"}", "needs one task"),
                arguments("{\"problem\": \"p\", \"domain\": \"d\", \"domain_text\": \"d\"}", "needs one task"),
                arguments("{\"sas_text\": \"p\", \"domain\": \"d\"}", "needs one task"),
                arguments("{\"problem\": \"p\", \"time_limit\": NaN}", "\"time_limit\" needs a positive time"),
                arguments("{\"problem\": \"p\", \"timelimit\": 1}", "time_limit"),
                arguments("{\"cancel\": 1, \"problem\": \"p\"}", "no other key"),
                arguments("{\"problem\": " + "[".repeat(5000), "too deeply nested"),
                arguments("x".repeat(3000), "no such file"),
                arguments(LONG, "too long for a path"),
                arguments(HUGE, "too long for a path"),
                arguments("{\"problem\": \"" + LONG + "\"}", "no such file"),
                arguments("{\"problem\": \"p\", \"search\": \"" + LONG + "\"}", "must be one of"),
                arguments("{\"" + LONG + "\": 1}", "unknown key"),
                arguments("{\"problem_text\": \"" + HUGE, "too large"));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("badLines")
    void aBadLineGetsOneShortAndTrueError(String line, String cause) throws Exception {
        List<RawRequest> entries = read(("first\n" + line + "\nnext\n").getBytes(UTF_8));
        assertEquals("first", entries.remove(0).problem());
        assertEquals(2, entries.size());
        assertEquals(RawRequest.ofFile(3, "next").fields(), entries.get(1).fields());
        assertEquals(Id.of(3), entries.get(1).id());
        Request.Defaults defaults = new Request.Defaults(new Arguments("batch", List.of(), List.of()), null, 1, 1);
        String error = assertThrows(UsageException.class, () -> entries.get(0).request(defaults))
                .getMessage();
        assertTrue(
                error.length() < 400 && String.valueOf(entries.get(0).problem()).length() <= 200);
        assertTrue(error.startsWith("stdin:2: ") && error.contains(cause), error);
    }

    @Test
    void aLineThatIsTooLargeKeepsItsIdWhereverThatStands() throws Exception {
        String text = "\"problem_text\": \"" + HUGE + "\"";
        List<RawRequest> entries =
                read(("{\"id\": 7, " + text + "}\n{" + text + ", \"id\": \"last\"}").getBytes(UTF_8));
        assertEquals(
                List.of(Id.of(7), new Id("last", false)),
                entries.stream().map(RawRequest::id).toList());
        entries.forEach(raw -> assertTrue(raw.error().contains("too large")));
    }

    @Test
    void aLongLineComesWholeAndAReturnBetweenTokensIsBlank() throws Exception {
        String text = "é上😀".repeat(10_000);
        String line = " ".repeat(Line.PART_CHARS - 1) + "{\"id\": NaN,\r\"sas_text\": \"" + text + "\"}\r\n";
        assertEquals(
                List.of(new RawRequest("stdin:1: ", new Id("NaN", false), Map.of("sas_text", text), null, null)),
                read(line.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aStreamIsReadAlikeInEachEncoding(String encoding) throws Exception {
        String text = "a.pddl\r\n\r\n\n{\"problem\": \"dir/上ਅ.pddl\"}\nd p\n{\"cancel\": 4}\n";
        for (String mark : List.of("", "\uFEFF")) {
            assertEquals(
                    List.of(
                            new RawRequest("stdin:1: ", Id.of(1), Map.of("problem", "a.pddl"), null, null),
                            new RawRequest("stdin:4: ", Id.of(4), Map.of("problem", "dir/上ਅ.pddl"), null, null),
                            new RawRequest("stdin:5: ", Id.of(5), Map.of("domain", "d", "problem", "p"), null, null),
                            new RawRequest("stdin:6: ", Id.of(6), Map.of(), null, Id.of(4))),
                    read((mark + text).getBytes(Charset.forName(encoding))));
        }
    }

    /** A program that encodes each line by itself puts a byte-order mark before each. */
    @Test
    void eachLineMayHaveAByteOrderMark() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("a.pddl\n".getBytes(UTF_16));
        bytes.writeBytes("b.pddl\n".getBytes(UTF_16));
        assertEquals(
                List.of("a.pddl", "b.pddl"),
                read(bytes.toByteArray()).stream().map(RawRequest::problem).toList());
    }

    @Test
    void aLineInLatin1SpoilsNoOther() throws Exception {
        List<RawRequest> entries = read("{\"problem_text\": \"; é\"}\ncafé\nnext\n".getBytes(ISO_8859_1));
        assertEquals(3, entries.size());
        assertNull(entries.get(0).error());
        assertEquals("next", entries.get(2).problem());
    }

    /** The caller waits for the answer before it writes more. */
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void nothingIsReadBeyondALinesEnd(String encoding) throws Exception {
        for (String name : List.of("p", "pq", "\np", "\uFEFFp", "problem.pddl")) {
            InputStream silence = new InputStream() {
                @Override
                public int read() {
                    throw new AssertionError("this would wait for ever");
                }

                @Override
                public int read(byte[] target, int offset, int length) {
                    return read();
                }
            };
            InputStream line = new ByteArrayInputStream((name + "\n").getBytes(Charset.forName(encoding)));
            RawRequest raw = new RequestReader(null, new SequenceInputStream(line, silence), HEAP_BYTES).next();
            assertEquals(name.replace("\uFEFF", "").strip(), raw.problem());
            assertNull(raw.error());
        }
    }

    @Test
    void aLineThatMeetsAFullHeapGetsAnErrorAndTheNextIsRead() throws Exception {
        RequestReader requests = readerThatMeetsAFullHeap(OutOfMemoryRetry.TRIES);
        assertTrue(requests.next().error().contains("send it again"));
        assertEquals("next", requests.next().problem());
    }

    @Test
    void aLineSurvivesAHeapThatIsFullForAMoment() throws Exception {
        assertEquals("the-first-problem", readerThatMeetsAFullHeap(1).next().problem());
    }

    private static RequestReader readerThatMeetsAFullHeap(int times) {
        InputStream failing = new InputStream() {
            private int failures;

            @Override
            public int read() {
                return -1;
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                if (failures == times) {
                    return read();
                }
                failures++;
                throw new OutOfMemoryError();
            }
        };
        InputStream stdin = new SequenceInputStream(Collections.enumeration(List.of(
                new ByteArrayInputStream("the-first-".getBytes(UTF_8)),
                failing,
                new ByteArrayInputStream("problem\nnext\n".getBytes(UTF_8)))));
        return new RequestReader(null, stdin, HEAP_BYTES);
    }

    private static List<RawRequest> read(byte[] stdin) throws UsageException {
        RequestReader requests = new RequestReader(null, new ByteArrayInputStream(stdin), HEAP_BYTES);
        List<RawRequest> entries = new ArrayList<>();
        for (RawRequest raw = requests.next(); raw != null; raw = requests.next()) {
            entries.add(raw);
        }
        return entries;
    }
}

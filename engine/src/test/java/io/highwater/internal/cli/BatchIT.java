package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class BatchIT {
    private static final Path DOMAIN = Run.example("harbour", "domain.pddl");
    private static final Path PROBLEM = Run.example("harbour", "problem.pddl");

    @TempDir
    Path directory;

    @Test
    void solvesTheProblemsBelowADirectoryPastABadOne() throws Exception {
        Path tasks = Files.createDirectories(directory.resolve("tasks/inner"));
        Files.copy(DOMAIN, tasks.resolve("domain.pddl"));
        Files.writeString(tasks.resolve("a \"bad\" one.pddl"), "(define (problem");
        Files.copy(PROBLEM, tasks.resolve("good.pddl"));
        Files.copy(Run.tiles("2x3"), tasks.resolve("tiles.sas"));
        Files.writeString(tasks.resolve("notes.txt"), "no task");
        Files.createSymbolicLink(tasks.resolve("loop"), tasks);
        Run run = new Run(directory, "batch", tasks.getParent(), "missing.pddl", "--jobs", 3);
        assertEquals(0, run.exitCode());
        assertEquals(List.of("31", "0", "11", "36"), column(run, "/exit_code", "1", "2", "3", "4"));
        assertEquals(4, run.stdout().lines().count());
        assertEquals(
                tasks.resolve("a \"bad\" one.pddl").toString(), answer(run, "1").get("/problem"));

        Map<String, String> good = answer(run, "2");
        List<String> steps = new ArrayList<>();
        while (good.containsKey("/plan/" + steps.size())) {
            steps.add(good.get("/plan/" + steps.size()));
        }
        Run validate = new Run(directory, "validate", PROBLEM, Files.write(directory.resolve("plan"), steps));
        assertEquals(0, validate.exitCode());
        assertEquals(Long.parseLong(good.get("/cost")), validate.figure("Plan cost:"));
    }

    @Test
    void aLeadingDomainIsThatOfAllProblems() throws Exception {
        Run run = new Run(directory, "batch", DOMAIN, Files.copy(PROBLEM, directory.resolve("p.pddl")));
        assertEquals(0, run.exitCode());
        assertEquals(List.of("solved"), column(run, "/outcome", "1"));
    }

    @Test
    void answersEachLineBeforeItReadsTheNext() throws Exception {
        Run run = new Run(directory, "batch", "--anytime");
        try (PrintStream in = stdin(run)) {
            assertEquals("true", ask(run, in, "1", PROBLEM.toString()).get("/statistics/optimal"));
            assertEquals("solved", ask(run, in, "2", DOMAIN + "\t" + PROBLEM).get("/outcome"));
            String texts = "{'id': 'é', 'anytime': false, 'sge': false, 'search': 'gbfs', 'domain_text': "
                    + quoted(Files.readString(DOMAIN)) + ", 'problem_text': " + quoted(Files.readString(PROBLEM)) + "}";
            Map<String, String> answer = ask(run, in, "é", texts);
            assertEquals("solved", answer.get("/outcome"));
            assertEquals("gbfs", answer.get("/statistics/search"));
            assertEquals("false", answer.get("/statistics/anytime"));
            assertEquals("false", answer.get("/statistics/sge"));
            int line = 3;
            for (Map.Entry<String, String> bad : Map.of(
                            "{'problem': ", "malformed JSON",
                            "{'problem': 'p', 'serach': 'gbfs'}", "unknown key",
                            "{'problem': ['p']}", "must be a string",
                            "{'problem': 'p', 'time_limit': -1}", "positive time",
                            "{'domain': 'd'}", "needs one task",
                            "/dev/stdin", "not a regular file")
                    .entrySet()) {
                String error = ask(run, in, "" + ++line, bad.getKey()).get("/error");
                assertTrue(error.startsWith("stdin:" + line + ": ") && error.contains(bad.getValue()), error);
            }
        }
        assertEquals(0, run.exitCode());
    }

    /** The large task fills its own limit, or else the whole heap, while it is ground. */
    @ParameterizedTest
    @CsvSource({"-Dnone, 64M", "-Xmx100m, 8G"})
    void eachProblemHasItsOwnLimits(String jvmFlag, String groundingLimit) throws Exception {
        Path large = Run.quadruples(Files.createDirectory(directory.resolve("large")), 90);
        Path wide = Run.lights(directory, 2000);
        Run run = Run.shell(directory, "HIGHWATER_JAVA_OPTS=$1 highwater batch --jobs 2 --memory-limit 64M", jvmFlag);
        try (PrintStream in = stdin(run)) {
            send(
                    in,
                    "{'problem': " + quoted(large) + ", 'grounding': 'full', 'memory_limit': '" + groundingLimit
                            + "'}");
            send(in, "{'problem': " + quoted(Run.tiles("3x4")) + ", 'time_limit': 1}");
            send(in, "{'problem': " + quoted(wide) + ", 'search': 'gbfs', 'heuristic': 'blind'}");
            send(in, PROBLEM.toString());
        }
        assertEquals(0, run.exitCode());
        assertEquals(List.of("20", "23", "22", "0"), column(run, "/exit_code", "1", "2", "3", "4"));
    }

    /** Once the lifted search has a plan, the whole task is ground to improve it. */
    @Test
    void theMemoryLimitHoldsAfterASearchAndSparesSmallRequests() throws Exception {
        Run run = Run.shell(directory, "HIGHWATER_JAVA_OPTS=-Xmx2g highwater batch --jobs 2 --memory-limit 100M");
        try (PrintStream in = stdin(run)) {
            send(in, "{'id': 'large', 'anytime': true, 'problem': " + quoted(Run.crews(directory)) + "}");
            for (int small = 0; answer(run, "large").isEmpty(); small++) {
                assertEquals(
                        "solved",
                        ask(run, in, "s" + small, "{'id': 's" + small + "', 'problem': " + quoted(PROBLEM) + "}")
                                .get("/outcome"));
            }
        }
        assertEquals(0, run.exitCode());
        Map<String, String> large = answer(run, "large");
        assertEquals(
                List.of("solved", "memory_limit"), List.of(large.get("/outcome"), large.get("/statistics/ended_by")));
        assertTrue(Long.parseLong(large.get("/statistics/peak_memory_kb")) < 800 << 10, large.toString());
    }

    @Test
    void aRequestWithoutAPlanIsExplainedAndMayAskForTheNearestSteps() throws Exception {
        Run run = new Run(directory, "batch");
        try (PrintStream in = stdin(run)) {
            send(in, "{'problem': " + quoted(Run.tiles("2x3")) + "}");
            send(in, "{'nearest_steps': true, 'problem': " + quoted(Run.tiles("2x3")) + "}");
        }
        assertEquals(0, run.exitCode());
        assertTrue(answer(run, "1").get("/explanation").contains("goal(s) held together"), run.stdout());
        assertEquals(
                1,
                run.stdout()
                        .lines()
                        .filter(line -> line.contains("\"nearest_steps\":["))
                        .count());
        assertFalse(run.stdout().contains("\"plan\""), run.stdout());
    }

    @Test
    void aSlowProblemHoldsNoOtherUpAndAnswersASignal() throws Exception {
        Run run = new Run(directory, "batch", "--jobs", 2);
        try (PrintStream in = stdin(run)) {
            send(in, Run.tiles("3x4").toString());
            assertEquals("solved", ask(run, in, "2", PROBLEM.toString()).get("/outcome"));
            run.process.toHandle().destroy();
            assertEquals(143, run.exitCode());
        }
        assertEquals(List.of("cancelled"), column(run, "/outcome", "1"));
    }

    @Test
    void onlyAProvedPlanSucceedsWhereTheOptimumIsAskedFor() throws Exception {
        String endless = quoted(Run.batteryLights(directory, 40));
        Run run = new Run(directory, "batch", "--optimal", "--jobs", 1, "--threads", 1);
        try (PrintStream in = stdin(run)) {
            send(in, "{'problem': " + quoted(PROBLEM) + "}");
            send(in, "{'work_limit': 0.1, 'problem': " + endless + "}");
            send(in, "{'optimal': false, 'problem': " + endless + "}");
            ask(run, in, "4", "{'id': 4, 'each_plan': true, 'problem': " + endless + "}");
            send(in, "{'cancel': 4}");
        }
        assertEquals(0, run.exitCode());
        assertEquals(List.of("0", "23", "0"), column(run, "/exit_code", "1", "2", "3"));
        assertEquals(List.of("8", "80", "80"), column(run, "/cost", "1", "2", "3"));
        assertEquals(List.of("8", "null"), column(run, "/lower_bound", "1", "3"));
        assertEquals(List.of("optimal", "time_limit"), column(run, "/statistics/ended_by", "1", "2"));
        Map<String, String> cancelled =
                values(run.stdout().lines().reduce((first, second) -> second).orElseThrow());
        assertEquals(List.of("130", "80"), List.of(cancelled.get("/exit_code"), cancelled.get("/cost")));
        assertTrue(run.stderr().contains("Solved 2 of 4"), run.stderr());
    }

    /** Neither the search for cheaper plans nor the puzzle would end within the test's time. */
    @Test
    void aCallerCancelsWhatWaitsAndWhatRuns() throws Exception {
        Path endless = Run.batteryLights(directory, 40);
        Run run = new Run(directory, "batch", "--jobs", 1, "--threads", 1);
        try (PrintStream in = stdin(run)) {
            String request = "{'id': 'a', 'anytime': true, 'each_plan': true, 'problem': " + quoted(endless) + "}";
            Map<String, String> first = ask(run, in, "a", request);
            assertEquals("intermediate", first.get("/outcome"));
            assertEquals("80", first.get("/cost"));
            send(in, "{'id': 'b', 'problem': " + quoted(Run.tiles("3x4")) + "}");
            send(in, "{'cancel': 'nobody'}");
            Map<String, String> waiting = ask(run, in, "b", "{'cancel': 'b'}");
            assertEquals("cancelled", waiting.get("/outcome"));
            assertEquals("130", waiting.get("/exit_code"));
            assertEquals(
                    "error", ask(run, in, "c", "{'id': 'c', 'cancel': 'a'}").get("/outcome"));
            send(in, "{'cancel': 'a'}");
            send(in, "{'cancel': 'a'}");
            send(in, "{'id': 'd', 'anytime': true, 'problem': " + quoted(PROBLEM) + "}");
        }
        assertEquals(0, run.exitCode());
        List<String> lines = run.stdout().lines().toList();
        assertEquals(5, lines.size(), run.stdout());
        Map<String, String> last = values(lines.get(3));
        assertEquals(
                List.of("a", "solved", "0", "80", "cancel"),
                Stream.of("/id", "/outcome", "/exit_code", "/cost", "/statistics/ended_by")
                        .map(last::get)
                        .toList());
    }

    @Test
    void neitherATaskNorALineThatFillsTheHeapStopsOthersBesideAnEndlessSearch() throws Exception {
        Path large = Run.quadruples(Files.createDirectory(directory.resolve("large")), 90);
        Path endless = Run.batteryLights(directory, 40);
        Run run = Run.shell(directory, "HIGHWATER_JAVA_OPTS=-Xmx100m highwater batch --jobs 2 --threads 1");
        try (PrintStream in = stdin(run)) {
            ask(run, in, "1", "{'anytime': true, 'each_plan': true, 'problem': " + quoted(endless) + "}");
            send(in, "{'problem': " + quoted(large) + ", 'memory_limit': '8G'}");
            assertEquals("solved", ask(run, in, "3", PROBLEM.toString()).get("/outcome"));
            assertEquals("out_of_memory", ask(run, in, "2", "").get("/outcome"));
            String line = "{'problem_text': '" + "x".repeat(40 << 20) + "', 'id': 'long'}";
            assertTrue(ask(run, in, "long", line).get("/error").contains("too large"));
            send(in, "{'id': 'after', 'problem': " + quoted(PROBLEM) + "}");
            send(in, "{'cancel': 1}");
        }
        assertEquals(0, run.exitCode());
        assertEquals(List.of("solved"), column(run, "/outcome", "after"));
    }

    @Test
    void eachPartOfATaskIsAFileOrAText() throws Exception {
        String domain = Files.readString(DOMAIN);
        String problem = Files.readString(PROBLEM);
        Path broken = Files.writeString(directory.resolve("broken.pddl"), "(define (domain");
        Run run = new Run(directory, "batch");
        try (PrintStream in = stdin(run)) {
            send(in, "{'domain': " + quoted(DOMAIN) + ", 'problem_text': " + quoted(problem) + "}");
            send(in, "{'domain_text': " + quoted(domain) + ", 'problem': " + quoted(PROBLEM) + "}");
            send(in, "{'problem_text': " + quoted(problem + domain) + "}");
            send(in, "{'problem_text': " + quoted(problem) + "}");
            send(in, "{'domain': " + quoted(broken) + ", 'problem_text': " + quoted(problem) + "}");
            send(in, Run.tiles("2x3").toString());
            String renamed = problem.replaceFirst("\\(:domain \\w+", "$0" + "x".repeat(100_000));
            send(in, "{'domain': " + quoted(DOMAIN) + ", 'problem_text': " + quoted(renamed) + "}");
        }
        assertEquals(0, run.exitCode());
        assertEquals(List.of("0", "0", "0", "31", "31", "11"), column(run, "/exit_code", "1", "2", "3", "4", "5", "6"));
        assertTrue(answer(run, "4").get("/error").contains("give its domain"));
        assertTrue(answer(run, "5").get("/error").startsWith(broken + ":1:"));
        assertTrue(answer(run, "6").get("/explanation").startsWith("There is no plan: "));
        assertTrue(answer(run, "7").get("/warnings/0").length() <= 2000);
    }

    @Test
    void costsAndMetricsAreExactAndAnInfiniteSearchCanBeCancelled() throws Exception {
        String priced = """
                (define (domain d) (:requirements :action-costs) (:predicates (p) (q)) (:functions (total-cost))
                  (:action a :effect (and (p) (increase (total-cost) 0.1)))
                  (:action b :effect (and (q) (increase (total-cost) 0.2))))
                (define (problem t) (:domain d) (:init) (:goal (and (p) (q))) (:metric minimize (total-cost)))""";
        String counter = """
                (define (domain d) (:requirements :numeric-fluents) (:functions (x))
                  (:action up :effect (increase (x) 0.5)) (:action down :effect (decrease (x) 0.5)))
                (define (problem t) (:domain d) (:init (= (x) 0)) (:goal %s) (:metric maximize (- (x))))""";
        Run run = new Run(directory, "batch", "--jobs", 2, "--threads", 1);
        try (PrintStream in = stdin(run)) {
            send(in, "{'problem_text': " + quoted(counter.formatted("(= (* (x) (x)) 2)")) + "}");
            assertEquals(
                    "0.3",
                    ask(run, in, "2", "{'problem_text': " + quoted(priced) + "}")
                            .get("/cost"));
            Map<String, String> numeric =
                    ask(run, in, "3", "{'problem_text': " + quoted(counter.formatted("(= (x) 1.5)")) + "}");
            assertEquals("-1.5", numeric.get("/cost"));
            assertEquals("-1.5", numeric.get("/statistics/plan_cost"));
            assertEquals("cancelled", ask(run, in, "1", "{'cancel': 1}").get("/outcome"));
        }
        assertEquals(0, run.exitCode());
    }

    /** The caller has died, and the search would print nothing for hours. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void itEndsOnceNobodyWritesOrReads() throws Exception {
        Run run = Run.shell(
                directory,
                "{ echo \"$1\" | highwater batch --threads 1; echo \"exit $?\" >&2; } | :",
                Run.tiles("3x4"));
        assertEquals(0, run.exitCode());
        assertEquals("error: cannot write to stdout\nexit 36\n", run.stderr());
        assertEquals(36, Run.shell(directory, "highwater batch <&-").exitCode());
    }

    @Test
    void itTellsAPersonThatItIsWaiting() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")), "util-linux's script gives the test a terminal");
        Run run = Run.shell(directory, "script -qec 'highwater batch' /dev/null </dev/null");
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().startsWith("Waiting for requests"), run.stdout());
    }

    private static PrintStream stdin(Run run) {
        return new PrintStream(run.process.getOutputStream(), true, StandardCharsets.UTF_8);
    }

    /** In these tests, single quotes stand for JSON's double ones. */
    private static void send(PrintStream in, String line) {
        in.println(line.replace('\'', '"'));
    }

    private static String quoted(Object text) {
        String escaped = new String(JsonStringEncoder.getInstance().quoteAsString(text.toString()));
        return "'" + escaped.replace("'", "\\u0027") + "'";
    }

    private static Map<String, String> ask(Run run, PrintStream in, String id, String line) throws Exception {
        send(in, line);
        while (answer(run, id).isEmpty()) {
            assertTrue(run.process.isAlive(), run.stderr());
            Thread.sleep(10);
        }
        return answer(run, id);
    }

    private static List<String> column(Run run, String key, String... ids) throws IOException {
        List<String> values = new ArrayList<>();
        for (String id : ids) {
            values.add(answer(run, id).get(key));
        }
        return values;
    }

    /** The values of the first line with that id, by their JSON pointers; empty while there is none. */
    private static Map<String, String> answer(Run run, String id) throws IOException {
        String out = run.stdout();
        for (String line : out.substring(0, out.lastIndexOf('\n') + 1).lines().toList()) {
            Map<String, String> values = values(line);
            if (id.equals(values.get("/id"))) {
                return values;
            }
        }
        return Map.of();
    }

    private static Map<String, String> values(String line) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(line)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(json.getParsingContext().pathAsPointer().toString(), json.getText());
                }
            }
        }
        return values;
    }
}

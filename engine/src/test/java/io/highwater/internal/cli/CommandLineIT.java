package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
    private static final Path DOMAIN = Run.example("harbour", "domain.pddl");
    private static final Path PROBLEM = Run.example("harbour", "problem.pddl");

    @TempDir
    Path directory;

    @Test
    void solvesAndValidates() throws Exception {
        Run solve = new Run(directory, "solve", PROBLEM, "--stats-json", "stats.json", "--quiet");
        assertEquals(0, solve.exitCode());
        assertEquals("", solve.stderr());
        List<String> plan = Files.readAllLines(directory.resolve("work/sas_plan"));
        assertEquals(plan.size() - 1, solve.figure("Plan length:"));
        assertEquals("; cost = " + solve.figure("Plan cost:") + " (unit cost)", plan.get(plan.size() - 1));
        String json = Files.readString(directory.resolve("work/stats.json"));
        assertTrue(json.contains("\"outcome\" : \"solved\""), json);
        assertTrue(json.contains("\"evaluated\" : " + solve.figure("Evaluated") + ","), json);
        assertEquals(0, new Run(directory, "validate", DOMAIN, PROBLEM, "sas_plan").exitCode());

        Files.write(directory.resolve("work/short"), plan.subList(0, plan.size() - 2));
        Run invalid = new Run(directory, "validate", DOMAIN, PROBLEM, "short");
        assertEquals(1, invalid.exitCode());
        assertTrue(invalid.stdout().contains("the goal does not hold"), invalid.stdout());
    }

    @Test
    void costsAreShownInTheUnitsOfTheTask() throws Exception {
        Path cases = Path.of("src/test/resources/pddl/cases").toAbsolutePath();
        Path problem = cases.resolve("cost-with-decimals/problem.pddl");
        Run solve = new Run(directory, "solve", problem, "--anytime", "--stats-json", "stats.json");
        assertEquals(0, solve.exitCode());
        assertTrue(solve.stdout().contains("Plan cost: 3.75\n"), solve.stdout());
        assertTrue(Files.readString(directory.resolve("work/stats.json")).contains("\"plan_cost\" : 3.75,"));
        assertTrue(stdoutOf("validate", problem, "sas_plan").endsWith("Plan cost: 3.75\n"));
        assertTrue(stdoutOf("translate", problem).contains("Cost factor: 20\n"));

        Path task = Files.writeString(
                directory.resolve("work/answer.md"),
                "Both parts:\n```pddl\n" + Files.readString(cases.resolve("cost-with-decimals/domain.pddl"))
                        + Files.readString(problem).replace("(total-cost) 0", "(total-cost) 10") + "```");
        String verdict = stdoutOf("validate", task, "sas_plan");
        assertTrue(verdict.endsWith("Plan cost: 3.75\nMetric: 13.75 (minimize)\n"), verdict);
    }

    /** Runs a command that must succeed. */
    private String stdoutOf(Object... arguments) throws Exception {
        Run run = new Run(directory, arguments);
        assertEquals(0, run.exitCode(), run.stderr());
        return run.stdout();
    }

    @ParameterizedTest
    @CsvSource({"--search=agile, true", "--no-prune, false", "--search=gbfs, false", "--search=gbfs --prune, true"})
    void pruningIsOnForTheAgileSearchAlone(String flags, boolean prune) throws Exception {
        List<Object> arguments = new ArrayList<>(List.of("solve", PROBLEM, "--seed", "-7", "--stats-json", "-"));
        arguments.addAll(List.of(flags.split(" ", -1)));
        Run run = new Run(directory, arguments.toArray());
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().contains("\"prune\" : " + prune), run.stdout());
        assertTrue(run.stdout().contains("\"seed\" : -7"), run.stdout());
    }

    /** Spending the token on the sweet leaves none for the fare. */
    @Test
    void translateCanPrune() throws Exception {
        Path task = Files.writeString(directory.resolve("token.pddl"), """
                (define (domain d) (:predicates (token) (home) (happy))
                  (:action ride :precondition (token) :effect (and (not (token)) (home)))
                  (:action sweet :precondition (token) :effect (and (not (token)) (happy)))
                  (:action sing :effect (happy)))
                (define (problem p) (:domain d) (:init (token)) (:goal (and (home) (happy))))
                """);
        Run plain = new Run(directory, "translate", task);
        assertEquals(0, plain.exitCode());
        assertEquals(3, plain.figure("Operators:"));
        Run pruned = new Run(directory, "translate", task, "--prune");
        assertEquals(0, pruned.exitCode());
        assertEquals(2, pruned.figure("Operators:"));
        assertEquals(36, new Run(directory, "solve", task, "--seed", "x").exitCode());
    }

    @Test
    void translatesAndSolvesFromStdin() throws Exception {
        assertEquals(0, new Run(directory, "translate", DOMAIN, PROBLEM, "--sas-file", "task.sas.gz").exitCode());
        Run solve = new Run(
                directory, "solve", "-", "--search", "obat", "--kernel", "vector", "--stats-json", "/dev/stdout");
        try (OutputStream in = solve.process.getOutputStream()) {
            Files.copy(directory.resolve("work/task.sas.gz"), in);
        }
        assertEquals(0, solve.exitCode());
        assertTrue(solve.stdout().contains("\"evaluated_by_vector\" : " + solve.figure("Evaluated") + ","));
        assertEquals(0, new Run(directory, "validate", "task.sas.gz", "sas_plan").exitCode());
    }

    @Test
    void anUnsolvableTaskLeavesNoPlan() throws Exception {
        Run run = new Run(directory, "solve", Run.tiles("2x3"), "--threads", 64, "--no-sge");
        assertEquals(11, run.exitCode());
        assertEquals(360, run.figure("Expanded"));
        assertFalse(Files.exists(directory.resolve("work/sas_plan")));
    }

    @Test
    void theLauncherWorksThroughASymbolicLink() throws Exception {
        Path link = Files.createSymbolicLink(
                directory.resolve("a link"), Path.of("bin/highwater").toAbsolutePath());
        Run run = new Run(link, directory, List.of("--version"));
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().matches("highwater \\d+\\.\\d+\\.\\d+\n"), run.stdout());
    }

    @Test
    @EnabledIfSystemProperty(named = "highwater.archive", matches = ".+")
    void theArchiveWorksUnderAPathWithSpaces() throws Exception {
        Path archive = Path.of(System.getProperty("highwater.archive"));
        Path place = Files.createDirectories(directory.resolve("my tools"));
        List<Object> unpack = List.of("-xzf", archive, "--strip-components=1", "-C", place);
        assertEquals(0, new Run(Path.of("tar"), directory, unpack).exitCode());
        Path problem = place.resolve("docs/examples/harbour/problem.pddl");
        Run solve = new Run(place.resolve("bin/highwater"), directory, List.of("solve", problem, "--quiet"));
        assertEquals(0, solve.exitCode());
        assertEquals("", solve.stderr());

        for (String line : Files.readAllLines(place.resolve("README.md"))) {
            if (line.startsWith("    ")) {
                assertEquals(
                        0, Run.shell(directory, "cd \"$1\" &&" + line, place).exitCode(), line);
            }
        }
        assertEquals(List.of(), brokenLinks(place));
        Pattern.compile("`([^`\\s]*/[^`\\s]*)[^`]*`")
                .matcher(Files.readString(place.resolve("README.md")))
                .results()
                .forEach(path -> assertTrue(Files.exists(place.resolve(path.group(1))), path.group()));
        assertFalse(Files.exists(place.resolve("perf")), "the experiments need their runner");

        String complete = ". \"$0\"; COMP_WORDS=(highwater solve --search puhf); COMP_CWORD=3;"
                + " COMP_LINE=${COMP_WORDS[*]}; _complete_highwater; echo \"${COMPREPLY[*]}\"";
        Run bash = new Run(
                Path.of("bash"), directory, List.of("-c", complete, place.resolve("completion/highwater.bash")));
        assertEquals(0, bash.exitCode());
        assertEquals(
                List.of("puhf", "puhf2", "puhf3", "puhf4"),
                List.of(bash.stdout().strip().split("\\s+")));
    }

    private static List<Path> brokenLinks(Path root) throws IOException {
        List<Path> targets = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                Pattern.compile("]\\(([^):#]+)[)#]")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
            }
        }
        assertFalse(targets.isEmpty());
        return targets.stream().filter(Files::notExists).toList();
    }

    @Test
    void solvesWithoutACommand() throws Exception {
        assertEquals(0, new Run(directory, DOMAIN, PROBLEM).exitCode());
        Run misspelt = new Run(directory, "slove", PROBLEM);
        assertEquals(36, misspelt.exitCode());
        assertTrue(misspelt.stderr().contains("highwater solve"), misspelt.stderr());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void runsUnpinnedWhereJnaCannotUnpackItself() throws Exception {
        Run run = Run.shell(directory, "HIGHWATER_JAVA_OPTS=-Djna.tmpdir=/dev/null/x highwater --pin \"$1\"", PROBLEM);
        assertEquals(0, run.exitCode());
        assertTrue(run.stderr().contains("so they run unpinned"), run.stderr());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void pinsAndSaysWhere() throws Exception {
        Run run = new Run(directory, "solve", "--threads", 1, "--pin", PROBLEM);
        assertEquals(0, run.exitCode());
        assertTrue(run.stderr().contains("Pinned worker 0 to CPU "), run.stderr());
        Run outside = new Run(directory, "solve", PROBLEM, "--pin=8000");
        assertEquals(36, outside.exitCode());
        assertTrue(outside.stderr().contains("CPU 8000 is not among"), outside.stderr());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --search best;            --search must be one of
            --threads 0;              --threads needs a number
            --time-limit soon;        --time-limit needs
            --memory-limit 1M;        --memory-limit needs
            --pin=3-1;                --pin needs a list
            --serach gbfs;            --search
            --plan-file missing/plan; its directory does not exist
            --plan-file .;            it is a directory
            --stats-json sas_plan;    would overwrite
            missing.pddl;             no such file
            """)
    void badUsageIsExplained(String options, String message) throws Exception {
        List<Object> arguments = new ArrayList<>(List.of("solve", DOMAIN));
        if (options.startsWith("--")) {
            arguments.add(PROBLEM);
        }
        arguments.addAll(List.of(options.split(" ", -1)));
        Run run = new Run(directory, arguments.toArray());
        assertEquals(36, run.exitCode());
        assertTrue(run.stderr().contains(message), run.stderr());
        assertEquals("", run.stdout());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            task.sas;     begin_version|4;                                         33; task.sas:2
            problem.pddl; (define (problem p) (:domain d)|(:init (p)) (:goal (q))); 31; problem.pddl:2
            problem.pddl; (define (problem p) (:domain d)|(:init) (:goal (preference a (p)))); 34; problem.pddl:2
            """)
    void badInputHasItsOwnExitCode(String file, String content, int code, String place) throws Exception {
        Files.writeString(directory.resolve("domain.pddl"), "(define (domain d) (:predicates (p)))");
        Run run = new Run(directory, "solve", Files.writeString(directory.resolve(file), content.replace('|', '\n')));
        assertEquals(code, run.exitCode());
        assertTrue(run.stderr().contains(place), run.stderr());
    }
}

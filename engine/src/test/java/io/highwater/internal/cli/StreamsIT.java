package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes to stdout and stderr, as other programs read it. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class StreamsIT {
    private static final Path PROBLEM = Run.example("harbour", "problem.pddl");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"- >out", "/dev/stdout >out", "/proc/self/fd/1 >>out", "out >out", "- | cat >out"})
    void aPlanOnStdoutIsAPlanFile(String target) throws Exception {
        assertEquals(0, shell("highwater \"$1\" --plan-file " + target).exitCode());
        assertEquals(0, new Run(directory, "validate", PROBLEM, "out").exitCode());
        String out = Files.readString(directory.resolve("work/out"));
        assertTrue(out.matches("(?s).*; Plan cost: \\d+\n\\(.*\\)\n; cost = .*; Solution found.*"), out);
        assertFalse(Files.exists(directory.resolve("work/-")));
    }

    @Test
    void aPlanOnStderrSurvivesTheNotes() throws Exception {
        Run run = shell("highwater \"$1\" --plan-file /dev/stderr");
        assertEquals(0, run.exitCode());
        assertTrue(run.stderr().matches("(?s)Task: .*\n\\(.*; cost = .*\nPlan of cost.*"), run.stderr());
    }

    @Test
    void aPlanThatStdoutRefusesIsNoSuccess() throws Exception {
        Run run = shell("highwater \"$1\" --plan-file - >/dev/full");
        assertEquals(36, run.exitCode());
        assertTrue(run.stderr().contains("; cost = "), run.stderr());
    }

    @ParameterizedTest
    @ValueSource(strings = {"validate \"$1\" sas_plan", "--help"})
    void anAnswerThatStdoutRefusesIsNoSuccess(String command) throws Exception {
        Run run = shell("highwater \"$1\" && highwater " + command + " >/dev/full");
        assertEquals(36, run.exitCode());
        assertTrue(run.stderr().endsWith("error: cannot write to stdout\n"), run.stderr());
    }

    @Test
    void aTaskOrStatisticsOnStdoutComeAlone() throws Exception {
        Run run = shell("highwater translate \"$1\" --sas-file /dev/stdout >task"
                + " && highwater translate \"$1\" --sas-file - | cmp - task && highwater - --stats-json - <task");
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().matches("(?s)\\{.*\"solved\".*}\n"), run.stdout());
    }

    /** Downward Lab takes anything on stderr for an error, and needs the last line to read the exit code. */
    @ParameterizedTest
    @ValueSource(strings = {"--quiet", "--log=stdout"})
    void anUnsolvableTaskIsNoError(String option) throws Exception {
        Path problem = Files.writeString(directory.resolve("task.pddl"), """
                (define (domain d) (:predicates (p) (q)) (:action a :effect (p)))
                (define (problem t) (:domain d) (:init) (:goal (q)))""");
        Run run = new Run(directory, problem, option);
        assertEquals(11, run.exitCode());
        assertEquals("", run.stderr());
        assertTrue(run.stdout().contains("(q)"), run.stdout());
        assertTrue(run.stdout().endsWith("\nsearch exit code: 11\n"), run.stdout());
    }

    @Test
    void theProgressLineFitsTheTerminal() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")), "util-linux's script gives the test a terminal");
        Run run = Run.shell(
                directory,
                "TERM=xterm TASK=$1 script -qec 'stty cols 30; highwater \"$TASK\" --time-limit 2' /dev/null",
                Run.tiles("3x4"));
        assertEquals(23, run.exitCode());
        List<String> lines = Pattern.compile("\\e\\[K(\\d+s [^\r]*)")
                .matcher(run.stdout())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertFalse(lines.isEmpty(), run.stdout());
        lines.forEach(line -> assertTrue(line.length() < 30, line));
    }

    /** The first plan takes the ferry, and the best walks. Their steps have names so long that only one plan fits in 1 MiB. */
    @Test
    void anEditorThatReadsOneMebibyteGetsTheBestPlanWhole() throws Exception {
        Path task = ferryOrWalk("x".repeat(6000));
        Run run = new Run(directory, task, "--anytime", "--search=gbfs", "--plan-file=-", "--log=stdout");
        assertEquals(0, run.exitCode());
        assertEquals("", run.stderr());
        assertTrue(run.stdout().length() < 1 << 20, run.stdout().length() + " bytes");
        assertEquals(List.of("; Plan cost: 102"), lines(run.stdout(), "; Plan cost"));
        Run validate = new Run(directory, "validate", task, Files.writeString(directory.resolve("plan"), run.stdout()));
        assertEquals(0, validate.exitCode());
        assertEquals(102, validate.figure("Plan cost:"));

        Run each = new Run(directory, task, "--anytime", "--search=gbfs", "--plan-file=-", "--each-plan");
        assertEquals(0, each.exitCode());
        assertEquals(List.of("; Plan cost: 150", "; Plan cost: 102"), lines(each.stdout(), "; Plan cost"));
        Run last = new Run(directory, "validate", task, Files.writeString(directory.resolve("plans"), each.stdout()));
        assertEquals(0, last.exitCode());
        assertEquals(102, last.figure("Plan cost:"));
    }

    @Test
    void aPlanThatNoEditorReadsWholeComesAfterAWarning() throws Exception {
        Run run = new Run(directory, ferryOrWalk("x".repeat(11_000)), "--search=gbfs", "--plan-file=-", "--log=stdout");
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().substring(0, 1000).contains("; warning: this plan takes the output past 1 MiB"));
    }

    @Test
    void aPersonSeesOneLineForEachPlan() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")), "util-linux's script gives the test a terminal");
        Run run = Run.shell(
                directory,
                "TERM=dumb TASK=$1 script -qec 'highwater \"$TASK\" --anytime --search gbfs' /dev/null",
                ferryOrWalk(""));
        assertEquals(0, run.exitCode());
        assertEquals(
                List.of(
                        "Plan of cost 150 and 101 step(s) written to sas_plan",
                        "Plan of cost 102 and 102 step(s) written to sas_plan",
                        "Plan length: 102 step(s).",
                        "Plan cost: 102"),
                lines(run.stdout().replaceAll(" \\([0-9.]+s\\)\\.", ""), "Plan"));
    }

    @Test
    void progressShowsTheBestCostOnceThereIsAPlan() throws Exception {
        Run run = new Run(directory, Run.batteryLights(directory, 40), "--anytime", "--threads=1");
        run.await("s best cost 80, expanded");
        run.process.toHandle().destroy();
        assertEquals(0, run.exitCode());
    }

    @Test
    void labFindsTheInitialValueAndTheEvaluations() throws Exception {
        Run run = new Run(directory, PROBLEM, "--heuristic=add", "--stats-json=../json");
        assertEquals(0, run.exitCode());
        long h = run.figure("Initial heuristic value for add:");
        assertTrue(Files.readString(directory.resolve("json")).contains("\"initial_h\" : " + h + ","));
        assertTrue(run.figure("Evaluations:") >= run.figure("Evaluated"));

        Run deadEnd = new Run(directory, Files.writeString(directory.resolve("dead.pddl"), """
                (define (domain d) (:predicates (p) (q)) (:action a :effect (p)))
                (define (problem t) (:domain d) (:init) (:goal (q)))"""), "--search=gbfs");
        assertEquals(11, deadEnd.exitCode());
        assertEquals(List.of("Initial heuristic value for ff: infinity"), lines(deadEnd.stdout(), "Initial"));
    }

    /** A road of 102 steps, of which a dear ferry saves one. */
    private Path ferryOrWalk(String suffix) throws Exception {
        StringBuilder places = new StringBuilder("p0");
        StringBuilder roads = new StringBuilder();
        for (int place = 1; place <= 102; place++) {
            places.append(" p" + place);
            roads.append("(road p" + (place - 1) + " p" + place + ")");
        }
        return Files.writeString(directory.resolve("task.pddl"), """
                (define (domain d) (:requirements :action-costs) (:predicates (at ?p) (road ?p ?q) (ferry ?p ?q))
                  (:functions (total-cost))
                  (:action walk%s :parameters (?p ?q) :precondition (and (at ?p) (road ?p ?q))
                    :effect (and (not (at ?p)) (at ?q) (increase (total-cost) 1)))
                  (:action sail :parameters (?p ?q) :precondition (and (at ?p) (ferry ?p ?q))
                    :effect (and (not (at ?p)) (at ?q) (increase (total-cost) 50))))
                (define (problem t) (:domain d) (:objects %s) (:init (at p0) (ferry p0 p2) %s) (:goal (at p102))
                  (:metric minimize (total-cost)))""".formatted(suffix, places, roads));
    }

    private static List<String> lines(String text, String start) {
        return text.lines().filter(line -> line.startsWith(start)).toList();
    }

    private Run shell(String line) throws Exception {
        return Run.shell(directory, line, PROBLEM);
    }
}

package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits, signals and faults, on tasks that would otherwise run for minutes. */
@EnabledOnOs(OS.LINUX)
class LimitsIT {
    @TempDir
    Path directory;

    @Test
    void theTimeLimitEndsASearch() throws Exception {
        Run run = new Run(directory, "solve", Run.tiles("3x4"), "--time-limit", "1s", "--stats-json", "stats.json");
        assertEquals(23, run.exitCode());
        assertTrue(Files.readString(directory.resolve("work/stats.json")).contains("\"out_of_time\""));
        assertEquals(List.of("stats.json"), written());
    }

    @Test
    void theTimeLimitEndsAWaitForInput() throws Exception {
        assertEquals(23, new Run(directory, "solve", "-", "--time-limit", "0.5").exitCode());
    }

    @Test
    void theMemoryLimitBoundsTheWholeProcess() throws Exception {
        Run run = new Run(directory, "solve", Run.tiles("3x4"), "--heuristic", "goalcount", "--memory-limit", "200M");
        assertEquals(22, run.exitCode());
        assertEquals(200 << 10, (double) run.figure("Peak memory:"), 20 << 10);
        assertTrue(run.figure("Expanded") > 100_000);
    }

    @ParameterizedTest
    @CsvSource({
        "solve --grounding full, --time-limit, 1, 21",
        "translate, --time-limit, 1, 21",
        "solve --grounding full, --memory-limit, 200M, 20",
        "translate, --memory-limit, 200M, 20",
        "solve --grounding lifted, --time-limit, 2, 23",
        "solve --grounding lifted, --memory-limit, 200M, 22"
    })
    void limitsHoldOnATaskTooLargeToGround(String command, String option, String limit, int code) throws Exception {
        Path problem = Run.quadruples(directory, 90);
        assertEquals(
                code,
                Run.shell(directory, "highwater $1 \"$2\" $3 $4", command, problem, option, limit)
                        .exitCode());
        assertEquals(List.of(), written());
    }

    @ParameterizedTest
    @CsvSource({"INT, 130", "TERM, 143", "HUP, 129", "XCPU, 23"})
    void aSignalPrintsTheStatistics(String signal, int code) throws Exception {
        // A build that runs in the background passes SIGINT on as ignored, unless it is reset.
        Path launcher = Path.of("bin/highwater").toAbsolutePath();
        Run run = new Run(
                Path.of("env"), directory, List.of("--default-signal=INT,HUP", launcher, "solve", Run.tiles("3x4")));
        run.await("expanded");
        Process kill = new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + run.process.pid()).start();
        assertEquals(0, kill.waitFor());
        assertEquals(code, run.exitCode());
        assertTrue(run.figure("Expanded") > 0);
        assertEquals(List.of(), written());
    }

    @Test
    void anytimeEndsByItselfOnceItHasAProof() throws Exception {
        Run run = new Run(directory, Run.lights(directory, 40), "--anytime", "--stats-json", "../json");
        assertEquals(0, run.exitCode());
        assertEquals(40, run.figure("Plan cost:"));
        String json = Files.readString(directory.resolve("json"));
        assertTrue(json.contains("\"ended_by\" : \"optimal\"") && json.contains("\"optimal\" : true"), json);
    }

    /** Only after 2^lights states would the plan be known to be optimal. A search that fills the memory ends nothing. */
    @ParameterizedTest
    @CsvSource({"3, 4G, time_limit", "8, 160M, time_limit", "100, 4G, signal"})
    void anytimeEndsWithItsBestPlanAndSaysWhy(String time, String memory, String ending) throws Exception {
        Path problem = Run.batteryLights(directory, 40);
        Run run = new Run(
                directory,
                problem,
                "--anytime",
                "--stats-json",
                "../json",
                "--time-limit",
                time,
                "--memory-limit",
                memory);
        if (ending.equals("signal")) {
            run.await("Plan of cost");
            run.process.toHandle().destroy();
        }
        assertEquals(0, run.exitCode());
        assertEquals(80, run.figure("Plan cost:"));
        assertEquals(List.of("sas_plan"), written());
        assertTrue(run.stdout().matches("(?s).*cheaper plans ended: \\w+ " + ending.replace('_', ' ') + ".*"));
        String json = Files.readString(directory.resolve("json"));
        assertTrue(json.contains("\"ended_by\" : \"" + ending + "\"") && json.contains("\"optimal\" : false"), json);
    }

    /**
     * A plan is being shortened once the worker's thread has come and gone. On a busy machine the signal may miss that
     * tenth of a second, so there are several tries.
     */
    @ParameterizedTest
    @CsvSource({"TERM, a signal stopped it", "XCPU, the time limit was reached"})
    void aPlanThatIsBeingShortenedIsDelivered(String signal, String reason) throws Exception {
        Path problem = Run.lights(directory, 1500);
        boolean hit = false;
        for (int tries = 0; tries < 8 && !hit; tries++) {
            Files.deleteIfExists(directory.resolve("work/sas_plan"));
            Run run = new Run(directory, problem, "--heuristic=goalcount", "--threads=1");
            Run kill = Run.shell(directory, "read line && kill -s $1 $2", signal, run.process.pid());
            run.awaitThread("highwater-work", true);
            run.awaitThread("highwater-work", false);
            boolean early = written().isEmpty();
            try (OutputStream trigger = kill.process.getOutputStream()) {
                trigger.write('\n');
            }
            assertEquals(0, run.exitCode(), run.stdout());
            hit = early && run.stdout().contains(reason);
        }
        assertTrue(hit);
        assertEquals(0, new Run(directory, "validate", problem, "sas_plan").exitCode());
    }

    /** Counting steps, the first plan takes the ferry; walking round is cheaper. */
    @Test
    void anytimeListsEachPlanAndProvesTheLastOptimal() throws Exception {
        StringBuilder roads = new StringBuilder();
        StringBuilder places = new StringBuilder("p0");
        for (int place = 1; place <= 30; place++) {
            roads.append("(road p" + (place - 1) + " p" + place + ")");
            places.append(" p" + place);
        }
        Path task = Files.writeString(directory.resolve("task.pddl"), """
                (define (domain d) (:requirements :action-costs) (:predicates (at ?p) (road ?p ?q) (ferry ?p ?q))
                  (:functions (total-cost))
                  (:action walk :parameters (?p ?q) :precondition (and (at ?p) (road ?p ?q))
                    :effect (and (not (at ?p)) (at ?q) (increase (total-cost) 1)))
                  (:action sail :parameters (?p ?q) :precondition (and (at ?p) (ferry ?p ?q))
                    :effect (and (not (at ?p)) (at ?q) (increase (total-cost) 100))))
                (define (problem t) (:domain d) (:objects %s) (:init (at p0) (ferry p0 p30) %s) (:goal (at p30))
                  (:metric minimize (total-cost)))""".formatted(places, roads));
        Run run = new Run(directory, task, "--anytime", "--search=gbfs", "--stats-json", "../json");
        assertEquals(0, run.exitCode());
        assertEquals(
                List.of("Plan cost: 100", "Plan cost: 30"),
                run.stdout()
                        .lines()
                        .filter(line -> line.startsWith("Plan cost"))
                        .toList());
        assertTrue(run.stdout().contains("proved optimal"), run.stdout());
        String json = Files.readString(directory.resolve("json")).replaceAll("\\s", "");
        assertTrue(
                json.matches(".*\"optimal\":true,\"ended_by\":\"optimal\",\"plans\":.{2}\"cost\":100,.*\"cost\":30,.*"),
                json);
    }

    @ParameterizedTest
    @CsvSource({"million-steps, 300M, 1000000", "long-plan, 100M, 300000", "huge-constant, 100M, 1"})
    void aLongPlanOrNumberNeedsLittleMemory(String name, String memory, int steps) throws Exception {
        Run run = new Run(directory, Run.limitCase(name), "--threads=1", "--memory-limit", memory);
        assertEquals(0, run.exitCode(), run.stderr());
        assertFalse(run.stderr().contains("plan is"), run.stderr());
        assertEquals(
                steps + 1,
                Files.readAllLines(directory.resolve("work/sas_plan")).size());
    }

    @Test
    void anytimeWithoutATimeLimitEndsAtTheMemoryLimit() throws Exception {
        Run run =
                new Run(directory, Run.batteryLights(directory, 40), "--anytime", "--threads=2", "--memory-limit=128M");
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().contains("cheaper plans ended: the memory limit"), run.stdout());
    }

    @Test
    void anytimeSaysWhyItEndsAfterRounding() throws Exception {
        Path task = Files.writeString(directory.resolve("task.pddl"), """
                (define (domain d) (:requirements :fluents) (:functions (x) (n))
                  (:action a :precondition (< (n) 30) :effect (and (assign (x) (+ 1 (/ (x) 7))) (increase (n) 1))))
                (define (problem p) (:domain d) (:init (= (x) 1) (= (n) 0)) (:goal (and (> (n) 28) (> (x) 1)))
                  (:metric minimize (x)))""");
        Run run = new Run(directory, task, "--anytime", "--stats-json=-");
        assertEquals(0, run.exitCode());
        assertTrue(
                run.stdout().contains("\"ended_by\" : \"no_proof\"")
                        && run.stderr().contains("had to round"),
                run.stdout() + run.stderr());
    }

    @Test
    void theNearestStepsComeOnRequestAndNeverInThePlanFile() throws Exception {
        Run run = new Run(directory, Run.tiles("3x4"), "--work-limit=0.05", "--nearest-steps=near");
        assertEquals(23, run.exitCode());
        assertTrue(run.stderr().contains("goal(s) held together"), run.stderr());
        assertEquals(List.of("near"), written());
        Run validate = new Run(directory, "validate", Run.tiles("3x4"), "near");
        assertEquals(1, validate.exitCode());
        assertTrue(validate.stdout().contains("goal"), validate.stdout());
    }

    @Test
    void aPlanThatCannotBeWrittenGoesToStdout() throws Exception {
        Run run = new Run(directory, "solve", Run.example("harbour", "problem.pddl"), "--plan-file", "/dev/full");
        assertEquals(0, run.exitCode());
        assertTrue(run.stdout().contains("; cost = " + run.figure("Plan cost:")), run.stdout());
        assertTrue(run.stderr().contains("the plan goes to stdout"), run.stderr());
    }

    private List<String> written() throws IOException {
        try (Stream<Path> files = Files.list(directory.resolve("work"))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }
}

package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --optimal}: only a proved plan exits 0, and every other end still leaves the best plan. */
@Timeout(120)
class OptimalIT {
    @TempDir
    Path directory;

    /** A task whose first plan takes the ferry, where two walks cost less. */
    private Path ferry(String walkCost) throws Exception {
        return Files.writeString(directory.resolve("ferry.pddl"), """
                (define (domain d) (:requirements :action-costs) (:predicates (halfway) (there)) (:functions (total-cost))
                  (:action set-out :effect (and (halfway) (increase (total-cost) %s)))
                  (:action arrive :precondition (halfway) :effect (and (there) (increase (total-cost) 1)))
                  (:action sail :effect (and (there) (increase (total-cost) 100))))
                (define (problem t) (:domain d) (:init) (:goal (there)) (:metric minimize (total-cost)))""".formatted(walkCost));
    }

    private void assertStatistics(String... parts) throws Exception {
        String json = Files.readString(directory.resolve("json")).replaceAll("[\\s\"]", "");
        for (String part : parts) {
            assertTrue(json.contains(part + ","), part + " is missing from " + json);
        }
    }

    @Test
    void stdoutGetsOnlyTheProvedPlan() throws Exception {
        Run run =
                new Run(directory, ferry("1.5"), "--optimal", "--search=gbfs", "--plan-file=-", "--stats-json=../json");
        assertEquals(0, run.exitCode());
        assertEquals(
                List.of("(set-out)", "(arrive)"),
                run.stdout().lines().filter(line -> !line.startsWith(";")).toList());
        assertStatistics("optimal_required:true", "optimal:true", "lower_bound:2.5", "ended_by:optimal");
    }

    /** The planner itself stops at a work limit, and the watchdog ends the process at a signal. */
    @ParameterizedTest
    @CsvSource({"--work-limit=0.1, --optimal, 23, time_limit", "--time-limit=100, --anytime, 143, signal"})
    void anUnprovedPlanIsWrittenAndExitsAsWhatStoppedIt(String limit, String flag, int code, String ending)
            throws Exception {
        Run run =
                new Run(directory, Run.batteryLights(directory, 40), "--optimal", flag, limit, "--stats-json=../json");
        if (ending.equals("signal")) {
            run.await("No plan costs less than");
            run.process.toHandle().destroy();
        }
        assertEquals(code, run.exitCode());
        assertTrue(Files.readString(directory.resolve("work/sas_plan")).contains("; cost = 80"));
        long bound = run.figure("Lower bound:");
        assertTrue(bound > 0 && bound < 80, run.stdout());
        assertEquals(code, run.figure("search exit code:"));
        assertStatistics("outcome:solved", "optimal:false", "lower_bound:" + bound, "ended_by:" + ending);
    }

    @Test
    void aTaskThatAllowsNoProofGetsItsPlanAndTheReason() throws Exception {
        Run run = new Run(directory, ferry("1.00000000000000000001"), "--optimal", "--quiet", "--stats-json=../json");
        assertEquals(34, run.exitCode());
        assertTrue(Files.readString(directory.resolve("work/sas_plan")).contains("(arrive)"));
        assertTrue(run.stderr().matches("(?s).*warning: [^\n]*pro(of|ve).*"), run.stderr());
        assertStatistics("outcome:solved", "optimal:false", "ended_by:no_proof");
    }
}

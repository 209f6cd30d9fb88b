package io.highwater.perf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Planners that write several plans, or go on after one. The mock validator counts 1 for each step. */
@EnabledOnOs(OS.LINUX)
class AnytimeRunsTest extends MockExperiment {
    /** {@code plan N FILE} writes a plan of N steps atomically; {@code seen N} waits until N plans have been kept. */
    private static final String HELPERS = """
            plan() { yes '(good)' | head -n "$1" >draft; mv draft "$2"; }
            seen() { until cmp -s "kept-plans/$1.plan" "${2:-sas_plan}"; do sleep 0.01; done; }
            """;

    private RunRecord perform(String script, String... options) throws IOException {
        write("tasks/toy-p01.sas", HELPERS + script);
        run(Stream.concat(Stream.of("--planner=p=sh {task}"), Stream.of(options))
                .toArray(String[]::new));
        return onlyRecord();
    }

    private static List<Long> costs(RunRecord record) {
        return record.plans().stream().map(plan -> plan.cost().longValueExact()).toList();
    }

    private static int steps(RunRecord record, String file) throws IOException {
        return Files.readAllLines(Path.of(record.directory(), file)).size();
    }

    @Test
    void aRewrittenPlanFileCountsUpToTheLimit() throws IOException {
        RunRecord record = perform(
                "plan 5 sas_plan; seen 1; plan 3 sas_plan; seen 2; sleep 2; plan 1 sas_plan; echo 'Plan cost: 1'",
                "--time-limit=2");
        assertEquals(Outcome.SOLVED, record.outcome());
        assertEquals(List.of(5L, 3L), costs(record));
        assertEquals(BigDecimal.valueOf(3), record.statistics().planCost());
        assertEquals(3, steps(record, "sas_plan"));
        assertEquals(5, steps(record, record.plans().get(0).file()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 22, 23})
    void numberedPlansAreKeptAndTheCheapestCounts(int exitCode) throws IOException {
        RunRecord record = perform("plan 4 sas_plan.1; plan 2 sas_plan.2; plan 3 sas_plan.10; exit " + exitCode);
        assertEquals(Outcome.SOLVED, record.outcome());
        assertNull(record.detail());
        assertEquals(List.of(2L, 3L, 4L), costs(record).stream().sorted().toList());
        assertEquals(2, steps(record, "sas_plan"));
        assertEquals(4, steps(record, "sas_plan.1"));
    }

    @Test
    void aKillLosesNoPlanAndHalfAPlanIsNoFault() throws IOException {
        RunRecord record = perform(
                "plan 2 sas_plan.1; seen 1 sas_plan.1; printf '(go' >sas_plan.2; sleep 600",
                "--time-limit=1",
                "--grace=0");
        assertEquals(List.of(2L), costs(record));
        assertEquals("then killed after the grace period", record.detail());
    }

    @Test
    void aCrashAfterAPlanIsSolvedAndNoted() throws IOException {
        RunRecord record = perform("plan 2 sas_plan; echo oops; exit 32");
        assertEquals(Outcome.SOLVED, record.outcome());
        assertEquals("then exit code 32: oops", record.detail());
    }

    @Test
    void aPlanCaughtWhileItIsWrittenCountsOnce() throws IOException {
        RunRecord record = perform(
                "printf '(go' >sas_plan; seen 1; echo 'od)' >>sas_plan; seen 2; echo '(good)' >>sas_plan",
                "--time-limit=60");
        assertEquals(List.of(2L), costs(record));
    }

    @Test
    void anInvalidPlanIsAFaultEvenIfAValidOneReplacesIt() throws IOException {
        RunRecord record =
                perform("printf '(bad)\\n; cost = 1\\n' >sas_plan; seen 1; plan 2 sas_plan", "--time-limit=60");
        assertEquals(Outcome.INVALID_PLAN, record.outcome());
        assertEquals(List.of(), record.plans());
        assertTrue(Files.readString(Path.of(record.directory(), "sas_plan")).startsWith("(bad)"));
    }

    @Test
    void theCostIsTheValidatorsAndNotThePlanners() throws IOException {
        assertEquals(List.of(3L), costs(perform("plan 3 draft2; echo '; cost = 1' >>draft2; mv draft2 sas_plan")));
    }

    @ParameterizedTest
    @CsvSource({"minimize, -0.25, 1", "maximize, 2.5, 2"})
    void theBestPlanFollowsTheDirectionOfTheMetric(String direction, BigDecimal best, long length) throws IOException {
        RunRecord record = perform("""
                valued() { plan $1 next; echo "; validate says Metric: $2 (%s)" >>next; mv next sas_plan.$1; }
                valued 1 -0.25; valued 2 2.5; valued 3 2.25
                """.formatted(direction));
        assertEquals(best, record.statistics().planCost());
        assertEquals(length, record.statistics().planLength());
        assertEquals(best, record.bestAfter(Double.MAX_VALUE).cost());
    }

    @Test
    void aFileClockThatIsBehindDoesNotMakeALatePlanCount() throws IOException {
        RunRecord record =
                perform("plan 1 early; touch -d '1 hour ago' early; sleep 1; mv early sas_plan", "--time-limit=0.1");
        assertEquals(Outcome.OUT_OF_TIME, record.outcome());
    }

    @Test
    void aFileClockThatIsAheadDoesNotMakeAPlanLate() throws IOException {
        assertEquals(List.of(1L), costs(perform("plan 1 early; touch -d '1 hour' early; mv early sas_plan")));
    }
}

package io.highwater.perf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import io.highwater.perf.results.Statistics;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Planners and validators whose output or exit codes are not Fast Downward's. */
@EnabledOnOs(OS.LINUX)
class PeersTest extends MockExperiment {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    echo Space exhausted!                         | UNSOLVABLE
                    echo exhausted; echo a.NoRoom: heap; exit 1   | OUT_OF_MEMORY
                    echo exhausted; echo '(good)' >sas_plan       | SOLVED
                    echo something else                           | ERROR
                    exit 12                                       | GAVE_UP
                    """)
    void withoutAPlanTheFirstMatchingMessageOverridesTheExitCode(String script, Outcome outcome) throws IOException {
        write("tasks/toy-p01.sas", script);
        String configs = "--configs=" + write("configs.json", """
                [{"name": "p", "command": "sh {task}",
                  "messages": {"NoRoom": "out_of_memory", "exhausted": "unsolvable"}}]
                """);
        run(configs);
        assertEquals(outcome, onlyRecord().outcome());
        assertTrue(run(configs).err().contains("0 of 1 runs to do"));
    }

    @Test
    void theStatisticsOfEnhspAndPowerliftedAreRead() throws IOException {
        write("tasks/toy-p01.sas", """
                Grounding Time (msec): 52
                Planning Time (msec): 1500
                Search Time (msec): 280
                Expanded Nodes: 12
                States Evaluated: 79
                """);
        write("tasks/toy-p02.sas", """
                Total time: 0.75
                Expanded 428 state(s).
                Evaluated 1715 state(s).
                Peak memory usage: 27004 kB
                """);
        run(planner("p", "cat {task}; " + SOLVE));
        assertEquals(
                List.of(
                        new Statistics(12L, 79L, null, 0.28, 1.5, null, 1L, BigDecimal.ONE, null),
                        new Statistics(428L, 1715L, null, null, 0.75, 27004L, 1L, BigDecimal.ONE, null)),
                records().stream().map(RunRecord::statistics).toList());
    }

    @Test
    void theRunnerMeasuresTheMemoryOfAPlannerThatReportsNone() throws IOException {
        run(planner("p", "text=$(head -c 8000000 /dev/zero | tr -c a a); sleep 600"), "--memory-limit=5M");
        assertEquals(Outcome.OUT_OF_MEMORY, onlyRecord().outcome());
        assertTrue(onlyRecord().peakResidentKb() > 5 * 1024);
    }

    @Test
    void valRejectsAPlanEvenIfItExitsWithZero() throws IOException {
        run(planner("p", SOLVE), "--validator=echo Failed plans:");
        assertEquals(Outcome.INVALID_PLAN, onlyRecord().outcome());
    }

    @Test
    void aPlanForATaskThatValCannotReadCountsWithACaveat() throws IOException {
        run(planner("p", SOLVE), "--validator=sh -c 'echo Problem in domain definition!; exit 255'");
        assertEquals(BigDecimal.ONE, onlyRecord().plans().get(0).cost());
        assertTrue(Cli.execute(List.of("report", results.toString())).out().contains("second validator cannot read"));
    }
}

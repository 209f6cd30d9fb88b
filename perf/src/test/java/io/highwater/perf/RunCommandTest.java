package io.highwater.perf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.highwater.perf.process.Cpus;
import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import io.highwater.perf.results.Statistics;
import io.highwater.perf.support.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole experiments on this machine. */
@EnabledOnOs(OS.LINUX)
class RunCommandTest extends MockExperiment {
    private static void awaitGone(long pid) throws InterruptedException {
        // A zombie has no command; whether it is reaped is up to the machine's init.
        await(() -> ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isEmpty());
    }

    @Test
    void highwaterGetsItsFlagsLimitsAndJvmAndItsStatisticsAreKeptWhole() throws IOException {
        Path configs = write("configs.json", """
                [{"name": "hw", "flags": "--search obat", "java_options": "-Da=1 -Db=2", "java_home": "/jdk"}]
                """);
        assertEquals(
                0,
                run("--configs=" + configs, "--time-limit=2m", "--memory-per-cpu=2G")
                        .exitCode());
        RunRecord record = onlyRecord();
        assertEquals(
                "solve task.sas --search obat --threads 1 --time-limit 120 --memory-limit 2048M"
                        + " --plan-file sas_plan --stats-json stats.json | -Da=1 -Db=2 | /jdk",
                log(record).lines().findFirst().orElseThrow());
        assertEquals(Outcome.SOLVED, record.outcome());
        assertEquals(
                new Statistics(null, 70L, null, 0.123456, null, null, 1L, BigDecimal.ONE, null), record.statistics());
        assertEquals(0.5, record.statsJson().at("/workers/0/idle").doubleValue());
        assertEquals("toy", record.task().domain());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo \"(good)\" > sas_plan       | SOLVED        | 0",
                "echo \"(bad)\" > sas_plan        | INVALID_PLAN  | 1",
                "echo \"(unreadable)\" > sas_plan | ERROR         | 1",
                "exit 0                           | ERROR         | 1",
                "exit 11                          | UNSOLVABLE    | 0",
                "exit 12                          | GAVE_UP       | 0",
                "exit 22                          | OUT_OF_MEMORY | 0",
                "exit 1                           | ERROR         | 1",
                "exit 124                         | ERROR         | 1",
                "kill -s XCPU $$                  | OUT_OF_TIME   | 0",
                ": > sas_plan; exit 11            | UNSOLVABLE    | 0",
                "exit 23                          | OUT_OF_TIME   | 0",
                "kill -s SEGV $$                  | ERROR         | 1"
            })
    void outcomeFollowsThePlanAndTheExitCode(String script, Outcome outcome, int exitCode) throws IOException {
        assertEquals(exitCode, run(planner("p", script)).exitCode());
        assertEquals(outcome, onlyRecord().outcome());
    }

    @Test
    void aWorkLimitGoesToHighwaterAloneAndTheWorkIsRecorded() throws IOException {
        run(planner("p", SOLVE), "--work-limit=1").assertRefused("only Highwater has a work clock");
        run("--config=a=--work-limit 1").assertRefused("the experiment sets it");
        run("--config=a=", "--work-limit=0").assertRefused("above zero");
        assertEquals(0, run("--config=a=", "--work-limit=1.5").exitCode());
        assertTrue(log(onlyRecord()).contains(" --work-limit 1.5 "));
        assertEquals(1.5, onlyRecord().limits().work());
        assertEquals(0.25, onlyRecord().statistics().work());
        run("--config=a=").assertRefused("other limits");
    }

    @Test
    void oneConfigurationOfAFileCanRunBeforeAnotherIsInstalled() throws IOException {
        String configs = "--configs=" + write("configs.json", """
                [{"name": "peer", "command": "not-installed"}, {"name": "ours"}]
                """);
        run(configs, "--only=theirs").assertRefused("no configuration 'theirs'");
        assertEquals(0, run(configs, "--only=ours").exitCode());
        assertEquals("ours", onlyRecord().configuration().name());
    }

    @Test
    void theSecondValidatorCanRejectAPlan() throws IOException {
        run(planner("p", SOLVE), "--validator=grep -q better {plan}");
        assertEquals(Outcome.INVALID_PLAN, onlyRecord().outcome());
    }

    @Test
    void aSecondValidatorThatCrashesSaysNothingOfThePlan() throws IOException {
        run(planner("p", SOLVE), "--validator=sh -c 'kill -s SEGV $$'");
        assertEquals(Outcome.ERROR, onlyRecord().outcome());
    }

    @Test
    void aPlannerStoppedByItsOwnWrapperIsOutOfTime() throws IOException {
        run("--planner=p=timeout {time_limit} sleep 600", "--time-limit=0.1");
        assertEquals(Outcome.OUT_OF_TIME, onlyRecord().outcome());
    }

    @Test
    void aPortfoliosSearchesAddUpAndAStoppedIteratedSearchHasNoCounts() throws IOException {
        String search = "Actual search time: 1s\nEvaluated 10 state(s).\n";
        write("tasks/toy-p01.sas", (search + "Search time: 1s\nTotal time: 2s\n").repeat(2));
        write("tasks/toy-p02.sas", search + "Peak memory: 1e400 KB\n");
        run(planner("p", "cat {task}; exit 23"));
        assertEquals(
                new Statistics(null, 20L, null, 2.0, 4.0, null, null, null, null),
                records().get(0).statistics());
        assertEquals(
                new Statistics(null, null, null, null, null, null, null, null, null),
                records().get(1).statistics());
    }

    @Test
    void aConfigurationCanHaveItsOwnLauncherWhichIsWarmedUpButValidatesNothing() throws IOException {
        Path old = write("old", "#!/bin/sh\necho \"$1\" >>\"$0.calls\"\n[ \"$1\" != solve ] || " + SOLVE);
        assertTrue(old.toFile().setExecutable(true));
        String configs = Json.MAPPER.writeValueAsString(
                List.of(Map.of("name", "old", "highwater", old.toString()), Map.of("name", "new")));
        assertEquals(0, run("--configs=" + write("configs.json", configs)).exitCode());
        assertEquals(List.of("--version", "solve"), Files.readAllLines(home.resolve("old.calls")));
        run("--config=old=").assertRefused("another definition");
    }

    @Test
    void anExperimentOfVersionOneResumesAndReports() throws IOException {
        run("--config=a=");
        ObjectNode stored = (ObjectNode) Json.MAPPER.readTree(Files.readString(results));
        stored.put("version", 1).remove("plans");
        Files.writeString(results, stored + "\n");
        assertEquals(0, run("--config=a=", "--config=b=").exitCode());
        assertEquals(stored.toString(), Files.readAllLines(results).get(0));
        assertEquals(List.of(1, 3), records().stream().map(RunRecord::version).toList());
        assertTrue(Cli.execute(List.of("report", results.toString())).out().contains("results format 1"));
    }

    @Test
    void statisticsPrintedInTheGracePeriodAreReadButALatePlanDoesNotCount() throws IOException {
        write("tasks/toy-p01.sas", """
                [t=0.1s, 9 KB] g=1, 32 evaluated, 1 expanded
                [t=0.2s, 9 KB] Actual search time: 9.5s
                [t=0.2s, 9 KB] Expanded 420 state(s).
                [t=0.2s, 9 KB] Evaluated 3822 state(s).
                [t=0.2s, 9 KB] Generated 5439 state(s).
                [t=0.2s, 9 KB] Expanded until last jump: 7 state(s).
                [t=0.2s, 9 KB] Plan cost: 12
                [t=0.2s, 9 KB] Search time: 5.5e-02s
                [t=0.2s, 9 KB] Total time: 0.25s
                Peak memory: 15856 KB
                """);
        run(planner("p", "sleep 0.2; cat; " + SOLVE) + " < {task}", "--time-limit=0.1", "--grace=60");
        assertEquals(Outcome.OUT_OF_TIME, onlyRecord().outcome());
        assertEquals(
                new Statistics(420L, 3822L, 5439L, 0.055, 0.25, 15856L, 1L, BigDecimal.valueOf(12), null),
                onlyRecord().statistics());
    }

    @Test
    void anOverduePlannerIsKilledWithItsChildrenAndOrphans() throws Exception {
        String script = "setsid sleep 600 & echo $!; (sleep 600 & echo $!); wait";
        run(planner("p", script), "--time-limit=0.1", "--grace=1");
        assertEquals(Outcome.OUT_OF_TIME, onlyRecord().outcome());
        assertEquals(137, onlyRecord().exitCode());
        List<String> pids = log(onlyRecord()).lines().toList();
        assertEquals(2, pids.size());
        for (String pid : pids) {
            awaitGone(Long.parseLong(pid));
        }
    }

    @Test
    void aChildThatOutgrowsTheMemoryLimitEndsTheRun() throws IOException {
        run(planner("p", "dd if=/dev/zero bs=64M count=1 | sleep 600"), "--memory-limit=16M", "--time-limit=60");
        assertEquals(Outcome.OUT_OF_MEMORY, onlyRecord().outcome());
    }

    @Test
    void tasksArriveUnpackedWithTheirOwnDomains() throws IOException {
        Files.delete(home.resolve("tasks/toy-p01.sas"));
        write("tasks/a/domain.pddl", "shared ");
        write("tasks/a/domain-p2.pddl", "prefixed ");
        write("tasks/a/p3-domain.pddl", "suffixed ");
        write("tasks/a/p2.pddl", "two");
        write("tasks/a/p3.pddl", "three");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(home.resolve("tasks/a/p1.pddl.gz")))) {
            out.write("one".getBytes(UTF_8));
        }
        run("--planner=p=cat {domain} {problem}");
        List<String> logs = new ArrayList<>();
        for (RunRecord record : records()) {
            logs.add(log(record));
        }
        assertEquals(List.of("shared one", "prefixed two", "suffixed three"), logs);
    }

    @Test
    void configurationsTakeTurns() throws IOException {
        write("tasks/toy-p02.sas", "second");
        run("--config=a=", "--config=b=", "--repeats=2");
        assertEquals(
                "abbabaab",
                records().stream().map(record -> record.configuration().name()).collect(Collectors.joining()));
    }

    @Test
    void parallelRunsOverlapOnDifferentCpus() throws IOException {
        assumeTrue(Cpus.allowed().size() >= 2);
        String meet =
                "grep Cpus_allowed_list /proc/self/status; touch ../../%s; until [ -e ../../%s ]; do sleep 0.05; done; exit 11";
        run(
                planner("a", String.format(meet, "a", "b")),
                planner("b", String.format(meet, "b", "a")),
                "--parallel=2",
                "--time-limit=60");
        for (RunRecord record : records()) {
            assertEquals(Outcome.UNSOLVABLE, record.outcome());
            assertEquals("Cpus_allowed_list:\t" + record.pinnedCpus().get(0), log(record));
        }
        assertNotEquals(records().get(0).pinnedCpus(), records().get(1).pinnedCpus());
    }

    @Test
    void aKilledExperimentLeavesNoPlannerAndResumesWhereItWas() throws Exception {
        String hangOnce = planner("b", "[ -e ../../pid ] && exit 11; echo $$ > pid; mv pid ../..; exec sleep 600");
        Path pid = Path.of(results + ".runs", "pid");
        Process runner = process(arguments(planner("a", SOLVE), hangOnce)).start();
        try {
            await(() -> Files.exists(pid));
            run("--config=a=").assertRefused("another experiment is writing");
        } finally {
            runner.destroyForcibly().waitFor();
        }
        awaitGone(Long.parseLong(Files.readString(pid).strip()));
        RunRecord first = onlyRecord();
        Files.writeString(results, "{\"version\":1,\"task\":{\"na", StandardOpenOption.APPEND);

        assertEquals(0, run(planner("a", SOLVE), hangOnce).exitCode());
        assertEquals(first, records().get(0));
        assertEquals(
                List.of(Outcome.SOLVED, Outcome.UNSOLVABLE),
                records().stream().map(RunRecord::outcome).toList());
    }

    @Test
    void aWholeLastRecordWithoutItsNewlineIsKept() throws IOException {
        run("--config=a=");
        RunRecord first = onlyRecord();
        Files.writeString(results, Files.readString(results).strip());
        run("--config=a=", "--config=b=");
        assertEquals(2, records().size());
        assertEquals(first, records().get(0));
    }

    @Test
    void aNameCannotChangeItsMeaning() throws IOException {
        run("--config=a=--sge");
        run("--config=a=--no-sge").assertRefused("another definition");
        run("--config=a=--sge", "--time-limit=7").assertRefused("other limits");
        write("tasks/toy-p01.sas", "changed");
        run("--config=a=--sge").assertRefused("other contents");
        assertEquals(1, records().size());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "my notes        | results.jsonl:1: not a run record",
                "{\"version\":4} | results.jsonl:1: results format 4",
                "{\"version\":1} | results.jsonl:1: not a run record: the field 'task' is missing"
            })
    void aForeignResultsFileIsLeftAlone(String text, String cause) throws IOException {
        Files.writeString(results, text);
        run("--config=a=").assertRefused(cause);
        assertEquals(text, Files.readString(results));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--planner=p=cat {domain}     | no placeholder {domain}",
                "--planner=p=no-such-planner  | not found on the PATH",
                "--planner=p=cat \"x          | unclosed",
                "--planner=p=cat < {task} x   | must come last",
                "--config=b=--time-limit 3    | leave out --time-limit",
                "--config=b=--threads 99999   | needs 99999 CPUs",
                "--config=b:0=                | at least 1",
                "--config=a=--sge             | two configurations",
                "--config=b                   | NAME[:CPUS]=FLAGS",
                "--time-limit=soon            | is not like",
                "--time-limit=0               | above zero",
                "--cpus=99999                 | not all available",
                "--cpus=3-1                   | backwards",
                "--partition=p                | --slurm",
                "missing.sas                  | no such file"
            })
    void mistakesAreReportedBeforeAnythingRuns(String option, String cause) {
        Cli refusal = run("--config=a=", option);
        refusal.assertRefused(cause);
        assertFalse(refusal.err().contains("runs to do"), refusal.err());
        assertFalse(Files.exists(results));
    }

    @Test
    void badFilesAreReportedWithTheirPlace() throws IOException {
        Path configs = write("configs.json", "[\n{\"name\": \"a\"},\n{\"name\": \"b\", \"flag\": \"\"}]");
        run("--configs=" + configs).assertRefused("configs.json:3: unknown field 'flag'");
        write("configs.json", "[\n{\"name\": \"a\"}");
        run("--configs=" + configs).assertRefused("configs.json:2: ");
        write("tasks/broken.sas.gz", "plain");
        run("--config=a=").assertRefused("broken.sas.gz: not an intact gzip file");
        Files.delete(home.resolve("tasks/broken.sas.gz"));
        write("tasks/lonely.pddl", "");
        run("--config=a=").assertRefused("lonely.pddl: no domain beside it");
    }
}

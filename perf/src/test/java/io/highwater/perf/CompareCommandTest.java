package io.highwater.perf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.highwater.perf.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code compare} on two tasks, with shell scripts for launchers. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class CompareCommandTest {
    /** An answer's keys after its id, with apostrophes for quotes. */
    private static final String SOLVED = "'outcome':'solved','exit_code':0,'plan':['(a)','(b)'],"
            + "'statistics':{'expanded':7,'work':4.5E-5,'total_seconds':0.5,'ended_by':null}";

    private static final String AT_WORK_LIMIT =
            "'outcome':'out_of_time','exit_code':23,'statistics':{'expanded':90,'work':2.01,'total_seconds':5}";
    private static final String ERROR = "'outcome':'error','exit_code':31,'error':'line 3: bad'";

    @TempDir
    Path temp;

    @BeforeEach
    void writeTasks() throws IOException {
        Path tasks = Files.createDirectory(temp.resolve("toy"));
        for (String name : List.of("domain.pddl", "p1.pddl", "p2.sas")) {
            Files.writeString(tasks.resolve(name), "(define (domain toy))");
        }
    }

    private static String say(int id, String keys) {
        return "echo '{\"id\":" + id + "," + keys.replace('\'', '"') + "}'\n";
    }

    /** A script that solves the first task, and says this of the second. */
    private static String answering(String keys) {
        return say(0, SOLVED) + say(1, keys);
    }

    private Path launcher(String name, String script) throws IOException {
        Path file = Files.writeString(temp.resolve(name), "#!/bin/sh\n" + script + "\n");
        assertTrue(file.toFile().setExecutable(true));
        return file;
    }

    private Cli compare(String oldScript, String newScript, String... options) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "compare",
                launcher("old", oldScript).toString(),
                "--highwater=" + launcher("new", newScript),
                "--work-limit=2",
                temp.resolve("toy").toString()));
        words.addAll(List.of(options));
        return Cli.execute(words);
    }

    private static void assertPrints(int exitCode, Cli run, String... texts) {
        assertEquals(exitCode, run.exitCode(), run.out() + run.err());
        for (String text : texts) {
            assertTrue(run.out().contains(text), run.out());
        }
    }

    private void assertDiffers(String oldKeys, String newKeys, String how) throws IOException {
        Cli run = compare(answering(oldKeys), answering(newKeys));
        assertPrints(1, run, "toy/p2.sas differs: " + how + "\n", "1 equal, 1 different, 0 not compared");
    }

    private void assertNotCompared(String keys, String cause) throws IOException {
        String totals = "1 equal, 0 different, 1 not compared";
        assertPrints(0, compare(answering(keys), answering(SOLVED)), cause + " stopped the old build", totals);
        assertPrints(0, compare(answering(SOLVED), answering(keys)), cause + " stopped the new build", totals);
        assertPrints(0, compare(answering(keys), answering(keys)), "toy/p2.sas is not compared", totals);
    }

    @Test
    void equalAnswersPassInAnyOrderAndAtAnySpeed() throws IOException {
        String slower = "echo 'WARNING: from the JVM' >&2\n" + say(1, AT_WORK_LIMIT.replace(":5}", ":9}"));
        Cli run = compare(answering(AT_WORK_LIMIT), slower + say(0, SOLVED));
        assertEquals(0, run.exitCode(), run.err());
        assertEquals(
                "2 task(s): 2 equal, 0 different, 0 not compared. The old build solved 1, the new 1.\n", run.out());
    }

    @Test
    void bothBuildsGetTheSameFlagsAndRequests() throws IOException {
        String script = "echo \"$*\" >\"$0.got\"; cat >>\"$0.got\"\n" + answering(SOLVED);
        assertPrints(0, compare(script, script, "--flags=--anytime --seed 7", "--time-limit=1m", "--memory-limit=1G"));
        List<String> got = Files.readAllLines(temp.resolve("old.got"));
        assertEquals(got, Files.readAllLines(temp.resolve("new.got")));
        assertEquals(3, got.size());
        assertEquals("batch --quiet --jobs 1 --anytime --seed 7", got.get(0));
        JsonNode request = Json.MAPPER.readTree(got.get(1));
        assertEquals(
                temp.resolve("toy/p1.pddl").toString(), request.path("problem").asText());
        assertEquals(
                temp.resolve("toy/domain.pddl").toString(),
                request.path("domain").asText());
        assertEquals(1, request.path("threads").asInt());
        assertEquals(2, request.path("work_limit").asDouble());
        assertEquals(60, request.path("time_limit").asDouble());
        assertEquals("1024M", request.path("memory_limit").asText());
        assertTrue(request.path("each_plan").asBoolean());
        assertFalse(Json.MAPPER.readTree(got.get(2)).has("domain"));
    }

    @Test
    void eachKindOfDifferenceFails() throws IOException {
        assertDiffers(SOLVED, SOLVED.replace(":7", ":8"), "expanded 7 -> 8");
        assertDiffers(SOLVED, SOLVED.replace("4.5E", "4.6E"), "work 0.000045 -> 0.000046");
        assertDiffers(SOLVED, SOLVED.replace("(b)", "(c)"), "first plan of 2 -> 2 steps, step 2 (b) -> (c)");
        assertDiffers(SOLVED, SOLVED.replace(",'(b)'", ""), "first plan of 2 -> 1 steps, step 2 (b) -> none");
        assertDiffers(AT_WORK_LIMIT, AT_WORK_LIMIT.replace(":90", ":91"), "expanded 90 -> 91");
        assertDiffers(
                AT_WORK_LIMIT, AT_WORK_LIMIT.replace("out_of_time", "unsolvable"), "outcome out_of_time -> unsolvable");
        assertDiffers(SOLVED, ERROR, "outcome solved -> error (line 3: bad)");
        assertDiffers(SOLVED.replace("work", "x"), SOLVED.replace("work", "x"), "work missing -> missing");
        assertPrints(1, compare(answering(SOLVED), answering(AT_WORK_LIMIT)), "The old build solved 2, the new 1.");
    }

    @Test
    void ofSeveralPlansTheFirstIsCompared() throws IOException {
        String first = "'outcome':'intermediate','plan':['(a)','(x)','(b)']";
        String older = say(1, first) + answering(SOLVED);
        String newer = say(1, first.replace("(x)", "(y)")) + answering(SOLVED);
        assertPrints(1, compare(older, newer), "step 2 (x) -> (y)");
    }

    @Test
    void aTaskThatTimeOrMemoryStoppedIsNotCompared() throws IOException {
        assertNotCompared(AT_WORK_LIMIT.replace("2.01", "1.5"), "the time limit");
        assertNotCompared(AT_WORK_LIMIT.replace(":5}", ":300.1}"), "the time limit");
        assertNotCompared(AT_WORK_LIMIT.replace("out_of_time", "out_of_memory"), "the memory limit");
        assertNotCompared(SOLVED.replace("null", "'time_limit'"), "the time limit");
        assertNotCompared(SOLVED.replace("null", "'memory_limit'"), "the memory limit");
    }

    @Test
    void comparingNothingFails() throws IOException {
        String script = say(0, ERROR) + say(1, AT_WORK_LIMIT.replace("2.01", "0"));
        assertPrints(1, compare(script, script), "ended in an error (line 3: bad)", "0 equal, 0 different, 2 not");
    }

    @Test
    void aLauncherThatDiesFailsAndLeavesNoProcess() throws IOException, InterruptedException {
        String dying =
                say(0, SOLVED) + "sleep 1000 & echo $! >\"$0.pid\"; printf '{\"id\":1,\"exit_code\":0'; exit 134";
        Cli run = compare(answering(SOLVED), dying);
        assertPrints(1, run, "toy/p2.sas is not compared: the new build gave no answer", "1 equal");
        assertTrue(run.err().contains("after 1 answer(s), the new build exited with 134"), run.err());
        awaitEnd("new.pid");
    }

    @Test
    void aLauncherThatHangsIsKilled() throws IOException, InterruptedException {
        String hanging = "echo $$ >\"$0.pid\"\n" + say(0, SOLVED) + "exec sleep 1000";
        Cli run = compare(hanging, answering(SOLVED), "--time-limit=1", "--grace=4");
        assertPrints(1, run, "the old build gave no answer");
        assertTrue(run.err().contains("printed nothing for longer"), run.err());
        awaitEnd("old.pid");
    }

    /** Waits until the process is gone or a zombie: in a container, nothing may reap an orphan. */
    private void awaitEnd(String pidFile) throws IOException, InterruptedException {
        Path status = Path.of("/proc", Files.readString(temp.resolve(pidFile)).strip(), "status");
        MockExperiment.await(() -> {
            try {
                return Files.readString(status).contains("zombie");
            } catch (IOException e) {
                return e instanceof NoSuchFileException;
            }
        });
    }

    @Test
    void badUsageIsRefused() throws IOException {
        compare("echo 'unknown option --x' >&2; exit 36", "").assertRefused("exited with 36: unknown option --x");
        compare("", "", "--time-limit=0").assertRefused("above zero");
        compare("", "", "nowhere.sas").assertRefused("no such file");
        Cli.execute(List.of("compare", "./nowhere", "task.sas")).assertRefused("not an executable file");
        Cli.execute(List.of("compare", "./nowhere")).assertRefused("TASK");
    }
}

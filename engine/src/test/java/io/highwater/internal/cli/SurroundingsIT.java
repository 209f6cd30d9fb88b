package io.highwater.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.cli.options.Limits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher under the limits, variables and JDKs that other tools and machines give it. */
@EnabledOnOs(OS.LINUX)
class SurroundingsIT {
    private static final Path PROBLEM = Run.example("harbour", "problem.pddl");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ulimit -v 2097152",
                "ulimit -S -v 3670016; export JAVA_TOOL_OPTIONS=-Xmx8g",
                "ulimit -d 600000",
                "export JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
                "export HIGHWATER_JAVA_OPTS='-XX:+UseParallelGC -Xmx100m'",
                "export _JAVA_OPTIONS=-XX:+UseG1GC",
                "unset LC_ALL; export LANG=xx_XX.UTF-8",
                "unset LC_ALL; export LANG=xx_XX",
                "unset LC_ALL; export LANG=C.UTF-8 LC_TIME=xx_XX"
            })
    void solvesAndValidates(String setting) throws Exception {
        String line =
                "; plan=$(printf 'pl\\303\\244n'); highwater \"$1\" --threads 4 --memory-limit 1G --plan-file $plan"
                        + " && test -f $plan && highwater validate \"$1\" $plan";
        Run run = Run.shell(directory, setting + line, PROBLEM);
        assertEquals(0, run.exitCode(), run.stderr());
    }

    @Test
    void aSearchFillsTheAddressSpaceAndSaysSo() throws Exception {
        Run run = Run.shell(
                directory,
                "ulimit -v 819200; highwater \"$1\" --search kpgbfs --heuristic blind --threads 3 --quiet",
                Run.lights(directory, 4000));
        assertEquals(22, run.exitCode());
        assertEquals("", run.stderr());
        assertTrue(run.figure("Peak memory:") > 240 << 10, run.stdout());
    }

    @Test
    void aTaskThatFillsTheHeapGetsALargerOne() throws Exception {
        Run run = Run.shell(
                directory, "ulimit -v 614400; highwater \"$1\" --grounding full", Run.quadruples(directory, 90));
        assertEquals(20, run.exitCode());
        assertTrue(run.stderr().contains("starting again"), run.stderr());
        assertTrue(run.stdout().endsWith("translate exit code: 20\n"), run.stdout());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ulimit -v 200000;                       ulimit -v
            export HIGHWATER_JAVA_OPTS=-XX:+Absent; Absent
            export JAVA_TOOL_OPTIONS=-Xmx1m;        heap
            export JAVA_HOME=/dev/null;             JAVA_HOME
            export JAVA_HOME=$2;                    is Java 8
            """)
    void aJvmThatCannotStartIsNoInvalidPlan(String setting, String message) throws Exception {
        Path old = Files.createDirectories(directory.resolve("jdk/bin")).resolve("java");
        Files.writeString(old, "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2");
        assertTrue(old.toFile().setExecutable(true));
        Run run = Run.shell(directory, setting + "; highwater validate \"$1\" plan", PROBLEM, directory.resolve("jdk"));
        assertEquals(36, run.exitCode());
        assertTrue(run.stderr().startsWith("error: ") && run.stderr().contains(message), run.stderr());
        assertEquals("", run.stdout());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.9G", "512", "0.08g", ".5GiB", "0900M", "100.5mb", "262144K", "0.25T", "2 G"})
    void theLauncherReadsASizeAsTheProgramDoes(String size) throws Exception {
        Path script = Path.of("libexec/memory.sh").toAbsolutePath();
        Run run = Run.shell(directory, "set -eu; . \"$1\"; to_megabytes \"$2\"; echo MiB $megabytes", script, size);
        assertEquals(0, run.exitCode());
        assertEquals(Limits.parseBytes(size) >> 20, run.figure("MiB"));
    }

    /** The limits are in MiB, of a group and of the one inside it that the process belongs to. */
    @ParameterizedTest
    @CsvSource({"400, max, max, 400", "400, 300, max, 300", "max, 900, 500, 500", "max, max, 500, 0"})
    void theLauncherReadsMemoryHigh(String outerHigh, String innerHigh, String innerMax, long least) throws Exception {
        Path inner = Files.createDirectories(directory.resolve("groups/outer/inner"));
        for (Map.Entry<String, String> limit : Map.of(
                        "../memory.high", outerHigh, "memory.high", innerHigh, "memory.max", innerMax)
                .entrySet()) {
            String value = limit.getValue();
            Files.writeString(
                    inner.resolve(limit.getKey()), (value.equals("max") ? value : Long.parseLong(value) << 20) + "\n");
        }
        Path own = Files.writeString(directory.resolve("cgroup"), "1:cpu:/other\n0::/outer/inner\n");
        Run run = Run.shell(
                directory,
                "set -eu; . \"$1\"; read_memory_high \"$2\" \"$3\"; echo MiB ${high:-0}",
                Path.of("libexec/memory.sh").toAbsolutePath(),
                own,
                directory.resolve("groups"));
        assertEquals(0, run.exitCode());
        assertEquals(least, run.figure("MiB"));
    }

    @Test
    void onlyAParallelEagerSearchIsCompiledSooner() throws Exception {
        Run run = Run.shell(directory, """
                set -eu; . "$1/arguments.sh"; . "$1/compilers.sh"
                sooner() { flags=''; read_arguments "$@"; compile_sooner_if_parallel; case $flags in *Tier4*) echo yes ;; *) echo no ;; esac; }
                has_several_cpus() { true; }
                sooner task --search obat; sooner --search=gbfs --threads=2
                sooner task; sooner --search agile; sooner --search obat --threads 1; sooner -- --search obat
                has_several_cpus() { false; }
                sooner --search obat
                """, Path.of("libexec").toAbsolutePath());
        assertEquals(0, run.exitCode(), run.stderr());
        assertEquals("yes yes no no no no no ", run.stdout().replace('\n', ' '));
    }

    /** A stand-in for Maven writes the jar, and leaves a line in a log. */
    @Test
    void aCheckoutIsBuiltExactlyWhenItsSourceHasChanged() throws Exception {
        Run run = Run.shell(directory, """
                set -eu; . "$1/java.sh"; . "$1/checkout.sh"; fail() { exit "$2"; }; find_java
                mkdir -p tools engine/src/main/a perf/src/main
                touch pom.xml engine/pom.xml perf/pom.xml engine/src/main/a/A.java engine/src/main/a/B.java
                printf '%s\\n' '#!/bin/sh' 'printf "\\033[0m"; [ ! -e broken ] && touch perf/jar && echo >>log' >tools/mvn
                chmod +x tools/mvn; PATH=$PWD/tools:$PATH
                builds() { sleep 0.03; (build_if_stale "$PWD" perf "$PWD/perf/jar") || echo "exit $?"; wc -l <log; sleep 0.03; }
                builds; builds
                touch engine/src/main/a/A.java; builds
                echo changed >engine/src/main/a/A.java; builds
                rm engine/src/main/a/B.java; builds
                echo changed >pom.xml; HIGHWATER_BUILT=$PWD builds
                touch broken; builds
                rm broken; builds
                """, Path.of("libexec").toAbsolutePath());
        assertEquals(0, run.exitCode(), run.stderr());
        assertEquals("1 1 1 2 3 3 exit 32 3 4 ", run.stdout().replace('\n', ' '));
        assertEquals(-1, run.stderr().indexOf('\u001b'));
    }
}

package io.highwater.perf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Loads the real agent into a JVM that a mock launcher starts. */
@EnabledOnOs(OS.LINUX)
class ProfileCommandTest {
    @TempDir
    Path temp;

    private Cli profile(Path output, int solverExitCode) throws IOException {
        Path launcher = Files.writeString(
                temp.resolve("highwater"),
                "#!/bin/sh\n\"$2\" $HIGHWATER_JAVA_OPTS -version >/dev/null 2>&1\nexit $3\n");
        assertTrue(launcher.toFile().setExecutable(true));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Cli.execute(List.of(
                "profile",
                "--event=wall",
                "--highwater=" + launcher,
                "--output=" + output,
                "--",
                java,
                "" + solverExitCode));
    }

    @Test
    void aSearchThatRunsOutOfTimeGivesAFlameGraph() throws IOException {
        Path output = temp.resolve("a graph, 100%p.html");
        assertEquals(0, profile(output, 23).exitCode());
        assertTrue(Files.readString(output).contains("<canvas"));
    }

    @Test
    void aFailedSolveKeepsTheEarlierProfile() throws IOException {
        Path output = Files.writeString(temp.resolve("graph.html"), "earlier");
        profile(output, 33).assertRefused("exit code 33");
        assertEquals("earlier", Files.readString(output));
    }

    @Test
    void anUnusableOutputIsRefused() throws IOException {
        profile(temp.resolve("graph.png"), 0).assertRefused("must end in");
        profile(temp.resolve("absent/graph.html"), 0).assertRefused("cannot be written");
    }
}

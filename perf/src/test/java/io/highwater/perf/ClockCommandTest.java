package io.highwater.perf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@code clock} on one task, with a shell script for a launcher. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ClockCommandTest {
    @TempDir
    Path temp;

    /** The first, cold answer is far off in every case. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2    | 1    | 0 | 2.00  toy
            4    | 1    | 1 | 4.00  toy is off
            0.25 | 1    | 1 | 0.25  toy is off
            0.5  | 0.01 | 1 | toy is off
            0.01 | 0.01 | 1 | 1 too quick to measure
            """)
    void itJudgesTheWarmRound(double seconds, double work, int exitCode, String text) throws IOException {
        Path task = Files.writeString(Files.createDirectory(temp.resolve("toy")).resolve("p1.sas"), "");
        String answer = "echo '{\"id\":%d,\"exit_code\":23,\"statistics\":{\"search_seconds\":%s,\"work\":%s}}'\n";
        Path launcher = Files.writeString(
                temp.resolve("launcher"),
                "#!/bin/sh\n" + answer.formatted(0, 90, 1) + answer.formatted(1, seconds, work));
        assertTrue(launcher.toFile().setExecutable(true));
        Cli run = Cli.execute(List.of("clock", "--highwater", launcher.toString(), task.toString()));
        assertEquals(exitCode, run.exitCode(), run.out() + run.err());
        assertTrue(run.out().contains(text), run.out());
    }
}

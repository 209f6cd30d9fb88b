package io.highwater.perf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** The exit code and output of the command line, run in this JVM. */
record Cli(int exitCode, String out, String err) {
    static Cli execute(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments.toArray(String[]::new));
        return new Cli(exitCode, out.toString(), err.toString());
    }

    void assertRefused(String cause) {
        assertEquals(36, exitCode, err);
        assertTrue(err.contains(cause), err);
        assertFalse(err.contains("\tat "), err);
    }
}

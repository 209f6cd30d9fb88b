package io.highwater.internal.cli.report;

import io.highwater.TaskException;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.util.LongArithmetic;

/** The message and the exit code for an exception. */
public record Failure(String message, int exitCode) {
    public static Failure of(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof UsageException) {
            return new Failure(message, ExitCode.USAGE);
        }
        if (thrown instanceof InputException input) {
            return new Failure(message, ExitCode.of(input.kind()));
        }
        if (thrown instanceof TaskException task) {
            return new Failure(
                    message, ExitCode.of(InputException.Kind.valueOf(task.kind().name())));
        }
        if (thrown instanceof LongArithmetic.TooLongException) {
            return new Failure(message, ExitCode.UNSUPPORTED);
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Failure("out of memory", ExitCode.SEARCH_OUT_OF_MEMORY);
        }
        StackTraceElement[] trace = thrown.getStackTrace();
        return new Failure(
                "internal error: " + thrown + (trace.length > 0 ? " (in " + trace[0] + ")" : ""),
                ExitCode.INTERNAL_ERROR);
    }
}

package io.highwater.perf;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.highwater.perf.support.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point: dispatches to a command, and turns failures into messages and exit codes. */
@Command(
        name = "highwater-perf",
        description = "Runs and reports experiments with Highwater and other planners; compares builds, profiles,"
                + " benchmarks and simulates.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        exitCodeOnInvalidInput = Main.BAD_USAGE,
        exitCodeOnExecutionException = Main.INTERNAL_ERROR,
        subcommands = {
            RunCommand.class,
            PaperCommand.class,
            CancelCommand.class,
            ReportCommand.class,
            CompareCommand.class,
            ClockCommand.class,
            ProfileCommand.class,
            BenchCommand.class,
            ScaleCommand.class,
            BaselineCommand.class,
            PlainCommand.class,
            SimulateCommand.class,
            CalibrateCommand.class,
            SlurmJobCommand.class
        })
public final class Main {
    static final int INCOMPLETE = 1;
    static final int INTERNAL_ERROR = 32;
    static final int BAD_USAGE = 36;

    private Main() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, args) -> fail(
                        e.getCommandLine(),
                        e.getMessage() + "\nTry '"
                                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'."))
                .setExecutionExceptionHandler((e, command, parsed) -> explain(e, command));
    }

    private static int explain(Exception e, CommandLine command) throws Exception {
        Exception cause = e instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : e;
        if (cause instanceof NoSuchFileException missing) {
            return fail(command, missing.getFile() + ": no such file or directory");
        }
        if (cause instanceof AccessDeniedException denied) {
            return fail(command, denied.getFile() + ": permission denied");
        }
        if (cause instanceof FileAlreadyExistsException taken) {
            return fail(command, taken.getFile() + ": a file of that name is in the way");
        }
        if (cause instanceof UsageException || cause instanceof IOException) {
            return fail(command, String.valueOf(cause.getMessage()));
        }
        throw e;
    }

    private static int fail(CommandLine command, String message) {
        command.getErr().println("highwater-perf: " + message);
        return BAD_USAGE;
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"highwater-perf " + requireNonNullElse(version, "(not packaged)")};
        }
    }
}

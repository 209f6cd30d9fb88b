package io.highwater.internal.cli;

import io.highwater.TaskException;
import io.highwater.internal.cli.batch.BatchCommand;
import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.supervision.Clock;
import io.highwater.internal.planning.input.InputException;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The entry point: picks the command, and turns what it throws into a message and an exit code. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        String scratch = System.getProperty(TrainingRun.PROPERTY);
        System.exit(scratch == null ? run(List.of(arguments)) : TrainingRun.run(arguments[0], scratch));
    }

    static int run(List<String> words) {
        Clock clock = new Clock();
        Console console = new Console();
        try {
            return dispatch(withCommand(words), console, clock);
        } catch (UsageException | InputException | TaskException | RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            console.error(failure.message());
            return failure.exitCode();
        }
    }

    /** Puts {@code solve} before words that name a file and no command. A misspelt command is left to be reported. */
    static List<String> withCommand(List<String> words) {
        if (words.isEmpty() || !Collections.disjoint(words, Commands.NAMES)) {
            return words;
        }
        for (String word : words.get(0).startsWith("-") ? words : words.subList(0, 1)) {
            if (word.equals("-") || word.contains(".") || word.contains("/") || new File(word).exists()) {
                List<String> completed = new ArrayList<>(words);
                completed.add(0, "solve");
                return completed;
            }
        }
        return words;
    }

    private static int dispatch(List<String> words, Console console, Clock clock)
            throws UsageException, InputException, TaskException {
        Arguments arguments = QuickParser.parse(words);
        if (arguments == null) {
            arguments = FullParser.parse(words, console::result);
        }
        if (arguments == null) {
            if (!console.print(Console.Stream.STDOUT, "")) {
                throw new UsageException("cannot write to stdout");
            }
            return ExitCode.SUCCESS;
        }
        console.configure(arguments);
        return switch (arguments.command()) {
            case "solve" -> new SolveCommand(arguments, console, clock).run();
            case "batch" -> new BatchCommand(arguments, console, clock).run();
            case "translate" -> new TranslateCommand(arguments, console, clock).run();
            case "show" -> ShowCommand.run(arguments, console);
            default -> ValidateCommand.run(arguments, console);
        };
    }
}

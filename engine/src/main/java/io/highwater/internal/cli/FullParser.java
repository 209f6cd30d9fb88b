package io.highwater.internal.cli;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.UsageException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads any command line with picocli, which also writes the help and explains mistakes. */
final class FullParser {
    private FullParser() {}

    /** Returns null if the words ask for the help or the version, which it has then printed. */
    static @Nullable Arguments parse(List<String> words, Consumer<String> print) throws UsageException {
        CommandLine parser = commandLine();
        ParseResult top;
        try {
            top = parser.parseArgs(words.toArray(new String[0]));
        } catch (ParameterException e) {
            StringWriter hint = new StringWriter();
            UnmatchedArgumentException.printSuggestions(e, new PrintWriter(hint, true));
            throw new UsageException(e.getMessage() + "\n" + hint + "Try '"
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        }
        ParseResult command = top.hasSubcommand() ? top.subcommand() : top;
        if (top.isVersionHelpRequested()) {
            print.accept("highwater " + Main.class.getPackage().getImplementationVersion() + "\n");
            return null;
        }
        if (top.isUsageHelpRequested() || command.isUsageHelpRequested()) {
            print.accept(command.commandSpec().commandLine().getUsageMessage());
            return null;
        }
        if (!top.hasSubcommand()) {
            throw new UsageException(
                    "no command given\n" + parser.getUsageMessage().stripTrailing());
        }
        List<Arguments.Given> options = new ArrayList<>();
        for (OptionSpec option : command.matchedOptions()) {
            Object value = option.getValue();
            options.add(new Arguments.Given(option.longestName(), value instanceof String text ? text : ""));
        }
        return new Arguments(
                command.commandSpec().name(), options, List.of(command.matchedPositionalValue(0, new String[0])));
    }

    static CommandLine commandLine() {
        // All values are read as text, and looking up the built-in converters takes a noticeable time.
        System.setProperty("picocli.converters.excludes", "java.(sql|time|nio).*");
        CommandSpec top = CommandSpec.create().name("highwater");
        top.usageMessage()
                .description("A parallel planner for PDDL and SAS+. Without a command, it solves.")
                .footer(
                        "%nExamples:",
                        "  highwater domain.pddl problem.pddl",
                        "  highwater validate domain.pddl problem.pddl sas_plan",
                        "  highwater solve --help");
        top.addOption(help());
        top.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        for (String name : Commands.NAMES) {
            top.addSubcommand(name, spec(Commands.syntaxOf(name)));
        }
        return new CommandLine(top)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false);
    }

    private static CommandSpec spec(Syntax syntax) {
        String start = "highwater " + syntax.name() + " ";
        List<String> footer = new ArrayList<>(List.of(syntax.examples().size() == 1 ? "%nExample:" : "%nExamples:"));
        syntax.examples().forEach(example -> footer.add("  " + start + example));
        CommandSpec command = CommandSpec.create().name(syntax.name());
        command.usageMessage()
                .description(syntax.description())
                .customSynopsis(start + "[OPTIONS] " + syntax.files())
                .footer(footer.toArray(new String[0]))
                .sortOptions(false)
                .width(100);
        command.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .arity("0..*")
                .type(String[].class)
                .hidden(true)
                .build());
        command.addOption(help());
        syntax.options().forEach(option -> command.addOption(spec(option)));
        return command;
    }

    private static OptionSpec spec(Option option) {
        OptionSpec.Builder spec = OptionSpec.builder(option.name()).description(option.description());
        if (option.takes() != Option.Takes.NOTHING) {
            spec.paramLabel(option.label()).type(String.class);
        }
        if (option.takes() == Option.Takes.OPTIONAL_LIST) {
            spec.arity("0..1").fallbackValue("").preprocessor(FullParser::supplyEmptyList);
        }
        if (!option.choices().isEmpty()) {
            spec.completionCandidates(option.choices());
        }
        return spec.build();
    }

    /** Keeps an option whose list is left out from taking the next word for it. */
    private static boolean supplyEmptyList(
            Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
        if (!"=".equals(info.get("separator")) && (rest.isEmpty() || !QuickParser.isList(rest.peek()))) {
            rest.push("");
        }
        return false;
    }

    private static OptionSpec help() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }
}

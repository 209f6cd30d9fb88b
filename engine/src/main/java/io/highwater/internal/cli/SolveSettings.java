package io.highwater.internal.cli;

import io.highwater.internal.heuristics.Heuristic;
import io.highwater.internal.heuristics.Kernel;
import io.highwater.internal.platform.AtomicFile;
import io.highwater.internal.search.rules.Algorithm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options of {@code solve}, checked. */
record SolveSettings(
        Algorithm algorithm,
        boolean sge,
        boolean lookAhead,
        Heuristic heuristic,
        Costs costs,
        Kernel kernel,
        Limits limits,
        AtomicFile planFile,
        @Nullable AtomicFile statsFile,
        Pinning pinning) {
    /** What an operator counts in the heuristic. */
    enum Costs {
        UNIT,
        REAL
    }

    private static final Algorithm DEFAULT_ALGORITHM = Algorithm.OBAT;

    static void addOptionsTo(CommandSpec command) {
        command.addOption(Options.choice("--search", Algorithm.values(), DEFAULT_ALGORITHM, "The search"));
        command.addOption(Options.flag("--sge", "Let any worker evaluate any successor (the default)."));
        command.addOption(Options.flag("--no-sge", "Evaluate successors on the worker that generated them."));
        command.addOption(Options.flag("--lookahead", "Evaluate ahead in spare lanes and idle time (the default)."));
        command.addOption(Options.flag("--no-lookahead", "Evaluate only the successors of expanded states."));
        command.addOption(Options.choice("--heuristic", Heuristic.values(), Heuristic.FF, "The heuristic"));
        command.addOption(Options.choice("--costs", Costs.values(), Costs.UNIT, "The heuristic's operator costs"));
        command.addOption(Options.choice("--kernel", Kernel.values(), Kernel.AUTO, "FF's kernel"));
        command.addOption(Options.value("--threads", "N", "The number of workers. Default: one for each CPU allowed."));
        command.addOption(OptionSpec.builder("--pin")
                .paramLabel("CPUS")
                .type(String.class)
                .arity("0..1")
                .fallbackValue("")
                .preprocessor(SolveSettings::keepFileFromPin)
                .description("Bind each worker to a CPU, optionally from a list: --pin=0,2-5.")
                .build());
        Limits.addOptionsTo(command);
        command.addOption(Options.value("--plan-file", "FILE", "Where to write the plan. Default: sas_plan."));
        command.addOption(Options.value("--stats-json", "FILE", "Also write the statistics as JSON."));
    }

    /** In {@code --pin task.sas} the next word is not a list of CPUs, so this gives the option an empty one. */
    private static boolean keepFileFromPin(
            Stack<String> rest, CommandSpec command, ArgSpec pin, Map<String, Object> info) {
        if (!"=".equals(info.get("separator"))
                && (rest.isEmpty() || !rest.peek().matches("[0-9][0-9,-]*"))) {
            rest.push("");
        }
        return false;
    }

    static SolveSettings of(ParseResult arguments, List<Path> inputs, Console console) throws UsageException {
        String planName = Options.text(arguments, "--plan-file");
        String statsName = Options.text(arguments, "--stats-json");
        AtomicFile planFile = Options.output("--plan-file", planName == null ? "sas_plan" : planName, inputs);
        List<Path> taken = new ArrayList<>(inputs);
        taken.add(planFile.path());
        return new SolveSettings(
                Options.chosen(arguments, "--search", Algorithm.values(), DEFAULT_ALGORITHM),
                Options.isOn(arguments, "sge"),
                Options.isOn(arguments, "lookahead"),
                Options.chosen(arguments, "--heuristic", Heuristic.values(), Heuristic.FF),
                Options.chosen(arguments, "--costs", Costs.values(), Costs.UNIT),
                Options.chosen(arguments, "--kernel", Kernel.values(), Kernel.AUTO),
                Limits.of(arguments),
                planFile,
                statsName == null ? null : Options.output("--stats-json", statsName, taken),
                Pinning.of(Options.text(arguments, "--threads"), Options.text(arguments, "--pin"), console));
    }
}

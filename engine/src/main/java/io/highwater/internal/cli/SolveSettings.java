package io.highwater.internal.cli;

import io.highwater.internal.heuristics.Heuristic;
import io.highwater.internal.heuristics.Kernel;
import io.highwater.internal.planner.PlannerOptions;
import io.highwater.internal.platform.AtomicFile;
import io.highwater.internal.search.AgileOptions.Ingredient;
import io.highwater.internal.search.rules.Algorithm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options of {@code solve}, checked. */
record SolveSettings(
        PlannerOptions planner,
        Limits limits,
        AtomicFile planFile,
        @Nullable AtomicFile statsFile,
        Pinning pinning) {
    /** What an operator counts in the heuristic. */
    enum Costs {
        UNIT,
        REAL
    }

    private static final String AGILE = "agile";

    /** A system property for ablations: the ingredients that the agile search is to leave out, with commas. */
    private static final String WITHOUT = "highwater.agile.without";

    static void addOptionsTo(CommandSpec command) {
        command.addOption(Options.value(
                "--search",
                "NAME",
                "The search: " + AGILE + " (the default), or one of the eager searches "
                        + Options.names(Algorithm.values()) + "."));
        command.addOption(
                Options.flag("--anytime", "After the first plan, look for cheaper ones until the time limit."));
        command.addOption(Options.flag("--sge", "Eager: let any worker evaluate any successor (the default)."));
        command.addOption(Options.flag("--no-sge", "Evaluate successors on the worker that generated them."));
        command.addOption(
                Options.flag("--lookahead", "Eager: evaluate ahead in spare lanes and idle time (the default)."));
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
        Pinning pinning = Pinning.of(Options.text(arguments, "--threads"), Options.text(arguments, "--pin"), console);
        return new SolveSettings(
                plannerOptions(arguments, pinning.threads()),
                Limits.of(arguments),
                planFile,
                statsName == null ? null : Options.output("--stats-json", statsName, taken),
                pinning);
    }

    private static PlannerOptions plannerOptions(ParseResult arguments, int threads) throws UsageException {
        String search = Options.text(arguments, "--search");
        return new PlannerOptions(
                search == null || search.equalsIgnoreCase(AGILE)
                        ? null
                        : Options.named(search, Algorithm.values(), "--search must be one of " + AGILE + ", "),
                Options.isOn(arguments, "sge"),
                Options.isOn(arguments, "lookahead"),
                ingredients(),
                arguments.hasMatchedOption("--anytime"),
                Options.chosen(arguments, "--heuristic", Heuristic.values(), Heuristic.FF),
                Options.chosen(arguments, "--costs", Costs.values(), Costs.UNIT) == Costs.REAL,
                Options.chosen(arguments, "--kernel", Kernel.values(), Kernel.AUTO),
                threads);
    }

    private static Set<Ingredient> ingredients() throws UsageException {
        Set<Ingredient> ingredients = EnumSet.allOf(Ingredient.class);
        for (String name : System.getProperty(WITHOUT, "").split(",", -1)) {
            if (!name.isEmpty()) {
                ingredients.remove(Options.named(name, Ingredient.values(), WITHOUT + " takes "));
            }
        }
        return ingredients;
    }

    static String searchName(@Nullable Algorithm algorithm) {
        return algorithm == null ? AGILE : Options.nameOf(algorithm);
    }
}

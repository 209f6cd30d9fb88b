package io.highwater.internal.cli.options;

import io.highwater.Algorithm;
import io.highwater.Grounding;
import io.highwater.Heuristic;
import io.highwater.Kernel;
import io.highwater.Options;
import io.highwater.internal.planning.model.Technique;
import java.time.Duration;
import java.util.List;

/** The options that say how to search. */
public final class SearchFlags {
    /** What an operator counts in the heuristic. */
    enum Costs {
        UNIT,
        REAL
    }

    public static final List<Option> OPTIONS = List.of(
            Option.choice("--search", Algorithm.values(), Algorithm.AGILE, "The search"),
            Option.flag("--anytime", "After the first plan, look for cheaper ones until the time limit."),
            Option.flag("--optimal", "Find a cheapest plan and prove it. Only a proved plan exits 0."),
            Option.flag("--sge", "Eager: let any worker evaluate any successor (the default)."),
            Option.flag("--no-sge", "Evaluate successors on the worker that generated them."),
            Option.flag("--lookahead", "Eager: evaluate ahead in spare lanes and idle time (the default)."),
            Option.flag("--no-lookahead", "Evaluate only the successors of expanded states."),
            Option.choice("--heuristic", Heuristic.values(), Heuristic.FF, "The heuristic"),
            Option.choice("--costs", Costs.values(), Costs.UNIT, "The heuristic's operator costs"),
            Option.choice("--kernel", Kernel.values(), Kernel.AUTO, "FF's kernel"),
            Option.choice(
                    "--grounding", Grounding.values(), Grounding.AUTO, "Agile: how much of a PDDL task to ground"),
            Option.flag("--prune", "Remove useless operators and dead ends with h^2 (the default for agile)."),
            Option.flag("--no-prune", "Search the task as it is (the default for the eager searches)."),
            Option.value("--seed", "N", "Agile: the seed of its random choices. Default: 0."),
            Option.value(
                    "--work-limit",
                    "TIME",
                    "Agile: like a time limit, but in each worker's nominal work, so repeatable."));

    private SearchFlags() {}

    /** The planner's options, still without threads and limits. */
    public static Options.Builder read(Arguments arguments) throws UsageException {
        try {
            Technique.requireKnownSwitches();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        Options.Builder builder = Options.builder().seed(seed(arguments));
        String work = arguments.text("--work-limit");
        if (work != null) {
            if (arguments.chosen("--search", Algorithm.values(), Algorithm.AGILE) != Algorithm.AGILE) {
                throw new UsageException("--work-limit needs --search agile: the eager searches count no work");
            }
            builder.workLimit(Duration.ofNanos(Math.max(1, (long) (1e9 * Limits.parseSeconds("--work-limit", work)))));
        }
        if (arguments.has("--prune") || arguments.has("--no-prune")) {
            builder.prune(arguments.isOn("prune"));
        }
        return builder.algorithm(arguments.chosen("--search", Algorithm.values(), Algorithm.AGILE))
                .sge(arguments.isOn("sge"))
                .lookAhead(arguments.isOn("lookahead"))
                .anytime(arguments.has("--anytime"))
                .optimal(arguments.has("--optimal"))
                .heuristic(arguments.chosen("--heuristic", Heuristic.values(), Heuristic.FF))
                .realCosts(arguments.chosen("--costs", Costs.values(), Costs.UNIT) == Costs.REAL)
                .grounding(arguments.chosen("--grounding", Grounding.values(), Grounding.AUTO))
                .kernel(arguments.chosen("--kernel", Kernel.values(), Kernel.AUTO));
    }

    private static long seed(Arguments arguments) throws UsageException {
        String text = arguments.text("--seed");
        try {
            return text == null ? 0 : Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new UsageException("--seed needs a whole number of at most 18 digits, not '" + text + "'");
        }
    }
}

package io.highwater.internal.planning.grounding.diagnosis;

import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Quantity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words why parts of the goal fail in one world, in a few lines each. */
public final class GoalDiagnosis {
    /** Tries steps in a world that is one state. */
    public interface Trials {
        /** Why a step's effects fail, whatever its precondition, or null if they do not. */
        @Nullable
        String faultOf(String step);
    }

    private static final String UNREACHABLE = "The goal is unreachable even if no action deletes anything";

    /** Once so many lines are used, no further part of the goal is begun. */
    private static final int MOST_LINES = 12;

    // Of a longer chain, so many first and last lines are shown.
    private static final int FIRST_LINES = 2;
    private static final int LAST_LINES = 5;

    private static final int MOST_LACKS = 3;

    private final World world;
    private final CauseSearch search;
    private final String when;
    private final @Nullable Trials trials;

    /** {@code when} names the state that the world is, or is reached from, as in "false at the start". */
    public GoalDiagnosis(World world, String when, @Nullable Trials trials) {
        this.world = world;
        this.when = when;
        this.trials = trials;
        search = new CauseSearch(world);
    }

    /** The whole message for a world that is reached from the initial state, or null if the goal holds in it. */
    public static @Nullable String ofUnreachableGoal(World world) {
        List<Need> parts = world.goalParts();
        parts.removeIf(part -> part.holdsIn(world));
        if (parts.isEmpty()) {
            return null;
        }
        GoalDiagnosis diagnosis = new GoalDiagnosis(world, "at the start", null);
        List<String> lines = new ArrayList<>(
                List.of(UNREACHABLE + (world.task.isNumeric() ? " or moves a number the wrong way." : ".")));
        int shown = 0;
        while (shown < parts.size() && lines.size() < MOST_LINES) {
            lines.addAll(diagnosis.explain(parts.get(shown++)));
        }
        if (shown < parts.size()) {
            int rest = parts.size() - shown;
            lines.add("  " + rest + (rest == 1 ? " more part of the goal is" : " more parts of the goal are")
                    + " unreachable.");
        }
        return String.join("\n", lines);
    }

    private CauseSearch.Chain follow(Need part) {
        return search.follow(new NearestBindings(world, part.variables, part.objects())
                .lacksOf(part.condition, part.binding)
                .get(0));
    }

    /** In a state, the steps of the chain from a part of the goal, from the one that is ready on. Some may not apply. */
    public List<String> stepsTowards(Need part) {
        CauseSearch.Chain chain = follow(part);
        List<String> steps = new ArrayList<>();
        for (CauseSearch.Link link :
                chain.end() == CauseSearch.End.READY ? chain.links() : List.<CauseSearch.Link>of()) {
            if (link.candidate().step() != null) {
                steps.add(0, link.candidate().step());
            }
        }
        return steps;
    }

    /** The lines for a part of the goal that fails in the world. */
    public List<String> explain(Need part) {
        CauseSearch.Chain chain = follow(part);
        Need first = chain.first();
        boolean isWhole = first.text().equals(part.text());
        String head = "  " + (isWhole ? first.withValues() : part.text())
                + (world.isRelaxed ? " is unreachable" : " is unmet");
        List<String> details = new ArrayList<>();
        if (isWhole && chain.links().isEmpty()) {
            details.addAll(ending(chain, "it"));
            return List.of(head + (details.isEmpty() ? "." : ": " + details.get(0)));
        }
        if (!isWhole) {
            details.add("it lacks " + first.withValues());
        }
        details.addAll(shortened(describe(chain)));
        List<String> lines = new ArrayList<>(List.of(head + ":"));
        details.forEach(line -> lines.add("    " + line));
        return lines;
    }

    /** In a state, a chain that shows no fault is only one of many ways on, so its first links are enough. */
    private List<String> describe(CauseSearch.Chain chain) {
        List<String> lines = new ArrayList<>();
        for (CauseSearch.Link link : chain.links()) {
            String step = link.candidate().step();
            String fault = trials == null || world.isRelaxed || step == null ? null : trials.faultOf(step);
            if (fault != null) {
                lines.add(link.candidate().name() + " cannot be applied: " + fault);
                return lines;
            }
            lines.add(describe(link));
        }
        if (!world.isRelaxed && !lines.isEmpty()) {
            return lines.subList(0, Math.min(FIRST_LINES, lines.size()));
        }
        lines.addAll(ending(chain, chain.last().text()));
        return lines;
    }

    private static List<String> shortened(List<String> lines) {
        int skipped = lines.size() - FIRST_LINES - LAST_LINES;
        if (skipped < 2) {
            return lines;
        }
        List<String> kept = new ArrayList<>(lines.subList(0, FIRST_LINES));
        kept.add("and so on through " + skipped + " more actions, until");
        kept.addAll(lines.subList(FIRST_LINES + skipped, lines.size()));
        return kept;
    }

    private static String describe(CauseSearch.Link link) {
        Need next = link.next();
        if (next == null) {
            return link.candidate().name() + " can be applied";
        }
        List<Need> lacks = new ArrayList<>(link.candidate().lacks());
        lacks.remove(next);
        lacks.add(0, next);
        return link.candidate().name() + " lacks "
                + list(lacks.stream().map(Need::withValues).toList(), MOST_LACKS);
    }

    /** The first few items with commas, and the number of the others. */
    public static String list(List<String> items, int most) {
        int shown = Math.min(items.size(), most);
        return String.join(", ", items.subList(0, shown))
                + (shown < items.size() ? " and " + (items.size() - shown) + " more" : "");
    }

    /** The sentences that end a chain, which call its last need by a name. */
    private List<String> ending(CauseSearch.Chain chain, String name) {
        return switch (chain.end()) {
            case NO_CANDIDATE -> List.of(cause(chain.last(), name) + ".");
            case CYCLE -> cycle(search.wayIn(chain));
            case EXPLAINED -> List.of(name + " is explained above.");
            case READY, OPEN -> List.of();
        };
    }

    private List<String> cycle(@Nullable Candidate wayIn) {
        String cycle = "That closes a cycle: each of these needs another first, and none holds " + when + ".";
        return wayIn == null
                ? List.of(cycle)
                : List.of(
                        cycle,
                        "Nothing leads into it: "
                                + describe(new CauseSearch.Link(
                                        wayIn, wayIn.lacks().get(0))) + ", for one.");
    }

    private String cause(Need need, String name) {
        Quantity difference = need.difference();
        if (difference != null && difference.value(need.binding) == null) {
            String why = need.printer().whyUndefined(difference, null);
            return why + (need.printer().lacksValue(difference, null) ? " in :init, and no action assigns one" : "");
        }
        if (need.condition instanceof Literal literal) {
            String atom = name.equals("it") ? "the atom" : need.printer().print(literal.negated());
            String nor = need.pattern == null ? "" : ", as is every " + need.pattern;
            return literal.positive()
                    ? name + " is false " + when + nor + ", and no action adds it"
                    : atom + " is true " + when + ", and no action deletes it";
        }
        if (need.condition instanceof Exists exists
                && exists.variables().get(0).type().size() == 0) {
            return "the task has no object of type "
                    + exists.variables().get(0).type().name();
        }
        return name + " is false " + when
                + (world.isFixed(need.condition)
                        ? ", and nothing in it ever changes"
                        : ", and no action can make it true");
    }
}

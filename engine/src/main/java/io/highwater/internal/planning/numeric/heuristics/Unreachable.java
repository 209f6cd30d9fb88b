package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a goal that the relaxation cannot reach from the initial state. */
public final class Unreachable {
    private static final int MOST_GOALS = 10;
    private static final int MOST_ACHIEVERS = 5;

    private final Subgoals subgoals;
    private final SubgoalCosts costs;
    private final NumericTask task;

    private Unreachable(Subgoals subgoals) {
        this.subgoals = subgoals;
        task = subgoals.task().task();
        costs = new SubgoalCosts(subgoals, new int[task.updates().size()], false, new WorkClock());
    }

    /** The reason in whole sentences, or null if the relaxation reaches the goal. */
    public static @Nullable String explain(Subgoals subgoals) {
        Unreachable diagnosis = new Unreachable(subgoals);
        return diagnosis.costs.explore(subgoals.task().initialState(), subgoals.goal) == SubgoalCosts.UNREACHED
                ? diagnosis.explain()
                : null;
    }

    private String explain() {
        List<String> lines = new ArrayList<>();
        lines.add("The goal is unreachable even if no action deletes anything or moves a number the wrong way.");
        int unreachable = 0;
        for (int goal : subgoals.goal) {
            if (costs.cost(goal) == SubgoalCosts.UNREACHED && ++unreachable <= MOST_GOALS) {
                List<String> achievers = achievers(goal);
                lines.add("  " + describe(goal) + " is unreachable"
                        + (achievers.isEmpty() ? ": it is false at the start, and no action brings it nearer." : ":"));
                lines.addAll(achievers);
            }
        }
        if (unreachable > MOST_GOALS) {
            lines.add("  " + (unreachable - MOST_GOALS) + " more parts of the goal are unreachable.");
        }
        return String.join("\n", lines);
    }

    private List<String> achievers(int goal) {
        BitSet rules = new BitSet();
        for (Gain gain : subgoals.gainsOnSubgoal[goal]) {
            rules.set(gain.rule());
        }
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < subgoals.rules.length && lines.size() < MOST_ACHIEVERS; index++) {
            EffectGroup rule = subgoals.rules[index];
            if (rules.get(index) || IntList.of(rule.adds()).contains(goal)) {
                String name = rule.operator() == EffectGroup.AXIOM
                        ? "one way to it"
                        : "(" + task.skeleton().operators().name(rule.operator()) + ")";
                lines.add("    " + name + " lacks " + lacking(rule));
            }
        }
        return lines;
    }

    private String lacking(EffectGroup rule) {
        List<String> texts = new ArrayList<>();
        for (int subgoal : rule.preconditions()) {
            if (costs.cost(subgoal) == SubgoalCosts.UNREACHED) {
                texts.add(describe(subgoal));
            }
        }
        return texts.isEmpty() ? "an amount that brings it nearer" : String.join(", ", texts);
    }

    /** A fact as PDDL. The skeleton names it as SAS+ does: {@code Atom on(a, b)}. */
    private String describe(int fact) {
        for (Comparison comparison : task.comparisons()) {
            if (task.factOf(comparison) == fact) {
                return comparison.text().get();
            }
        }
        String name = task.skeleton().variables().factName(fact);
        if (name.contains("disjunction@") || name.contains(";")) {
            return "a compound condition";
        }
        String atom = "("
                + name.substring(name.indexOf(' ') + 1)
                        .replace("()", ")")
                        .replace("(", " ")
                        .replace(", ", " ");
        return name.startsWith("Negated") ? "(not " + atom + ")" : atom;
    }
}

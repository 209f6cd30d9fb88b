package io.highwater.internal.planning.numeric.heuristics;

import static io.highwater.internal.planning.grounding.reachability.UnreachableGoalReport.MOST_ACHIEVERS;

import io.highwater.internal.planning.grounding.reachability.UnreachableGoalReport;
import io.highwater.internal.planning.grounding.reachability.UnreachableGoalReport.Achiever;
import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a goal that the relaxation cannot reach from the initial state. */
public final class Unreachable {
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
        UnreachableGoalReport report =
                new UnreachableGoalReport("no action deletes anything or moves a number the wrong way");
        for (int goal : subgoals.goal) {
            if (costs.cost(goal) == SubgoalCosts.UNREACHED && report.count()) {
                report.add(describe(goal), achievers(goal), "it is false at the start, and no action brings it nearer");
            }
        }
        return report.text();
    }

    private List<Achiever> achievers(int goal) {
        BitSet rules = new BitSet();
        for (Gain gain : subgoals.gainsOnSubgoal[goal]) {
            rules.set(gain.rule());
        }
        List<Achiever> found = new ArrayList<>();
        for (int index = 0; index < subgoals.rules.length && found.size() < MOST_ACHIEVERS; index++) {
            EffectGroup rule = subgoals.rules[index];
            if (rules.get(index) || IntList.of(rule.adds()).contains(goal)) {
                String name = rule.operator() == EffectGroup.AXIOM
                        ? "one way to it"
                        : "(" + task.skeleton().operators().name(rule.operator()) + ")";
                found.add(new Achiever(name, lacking(rule)));
            }
        }
        return found;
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

    /** A fact as PDDL. */
    private String describe(int fact) {
        Variables variables = task.skeleton().variables();
        for (Comparison comparison : task.comparisons()) {
            if (comparison.variable() == variables.variableOf(fact)) {
                String text = comparison.text().get();
                return task.factOf(comparison) == fact ? text : "(not " + text + ")";
            }
        }
        return variables.factName(fact);
    }
}

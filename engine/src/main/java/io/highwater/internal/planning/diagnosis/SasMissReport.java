package io.highwater.internal.planning.diagnosis;

import io.highwater.internal.planning.grounding.diagnosis.GoalDiagnosis;
import io.highwater.internal.planning.plans.validation.GroundValidator;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The report on a miss in a SAS+ task. */
final class SasMissReport {
    private static final int MOST_GOALS = 5;

    private final SasTask task;
    private final Variables variables;
    private final int[] state;

    SasMissReport(SasTask task, IntList path) {
        this.task = task;
        variables = task.variables();
        state = GroundValidator.stateAfter(task, path);
    }

    String text(int steps, Set<String> neverHeld) {
        List<String> held = new ArrayList<>();
        List<String> never = new ArrayList<>();
        IntList unmet = new IntArrayList();
        for (int goal : task.goal().toIntArray()) {
            String name = variables.label(goal);
            if (holds(goal)) {
                held.add(name);
            } else if (neverHeld.contains(name)) {
                unmet.add(never.size(), goal);
                never.add(name);
            } else {
                unmet.add(goal);
            }
        }
        List<String> lines = Explanation.summary(held, task.goal().size(), steps, never);
        lines.add("In that state:");
        for (int i = 0; i < Math.min(MOST_GOALS, unmet.size()); i++) {
            int goal = unmet.getInt(i);
            lines.add("  " + variables.label(goal) + " is unmet: " + nearestAchiever(goal));
        }
        return String.join("\n", lines);
    }

    private boolean holds(int fact) {
        return state[variables.variableOf(fact)] == fact;
    }

    private String nearestAchiever(int goal) {
        boolean isDerived = variables.isDerived(variables.variableOf(goal));
        Operators table = isDerived ? task.axioms() : task.operators();
        String nearest = isDerived ? "no axiom derives it." : "no operator makes it true.";
        int fewest = Integer.MAX_VALUE;
        for (int operator = 0; operator < table.count(); operator++) {
            Interrupts.poll();
            for (int effect = table.firstEffect(operator); effect < table.firstEffect(operator + 1); effect++) {
                List<String> lacks = table.effect(effect) == goal ? lacks(table, operator, effect) : null;
                if (lacks != null && lacks.size() < fewest) {
                    fewest = lacks.size();
                    nearest = (isDerived ? "its axiom" : "(" + table.name(operator) + ")")
                            + (lacks.isEmpty()
                                    ? " can be applied"
                                    : " lacks " + GoalDiagnosis.list(lacks, Explanation.MOST_NAMED));
                }
            }
        }
        return nearest;
    }

    private List<String> lacks(Operators table, int operator, int effect) {
        IntArrayList needs = new IntArrayList();
        table.preconditionsOf(operator, needs);
        for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
            needs.add(table.condition(i));
        }
        return needs.intStream()
                .filter(fact -> !holds(fact))
                .mapToObj(variables::label)
                .toList();
    }
}

package io.highwater.internal.planning.classical.pruning;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes out of a task the primary variables that no operator changes. Pruning can leave many, and each would take room in
 * every state and time in every evaluation. The operators keep their numbers.
 */
public final class ConstantVariables {
    // In place of a fact's new number: it holds in every state, or in none.
    private static final int ALWAYS = -1;
    private static final int NEVER = -2;

    private final SasTask task;
    private final int[] renumbered;
    private final List<Variables.Variable> kept = new ArrayList<>();

    private ConstantVariables(SasTask task) {
        this.task = task;
        Variables variables = task.variables();
        Operators operators = task.operators();
        boolean[] changes = new boolean[variables.count()];
        for (int effect = 0; effect < operators.firstEffect(operators.count()); effect++) {
            int variable = variables.variableOf(operators.effect(effect));
            changes[variable] |= operators.effect(effect) != task.initialFacts().getInt(variable);
        }
        renumbered = new int[variables.factCount()];
        int next = 0;
        for (int variable = 0; variable < changes.length; variable++) {
            boolean stays = changes[variable] || variables.isDerived(variable);
            if (stays) {
                kept.add(variables.get(variable));
            }
            for (int value = 0; value < variables.domainSize(variable); value++) {
                int fact = variables.fact(variable, value);
                renumbered[fact] = stays ? next++ : fact == task.initialFacts().getInt(variable) ? ALWAYS : NEVER;
            }
        }
    }

    /** Returns the task itself if a goal or an operator's precondition can never hold, which only pruning can express. */
    public static SasTask removeFrom(SasTask task) {
        return new ConstantVariables(task).rest();
    }

    private SasTask rest() {
        Operators operators = task.operators();
        boolean possible = !kept.isEmpty();
        for (int i = 0; i < task.goal().size(); i++) {
            possible &= renumbered[task.goal().getInt(i)] != NEVER;
        }
        for (int operator = 0; operator < operators.count(); operator++) {
            possible &= canApply(operators, operator);
        }
        if (!possible) {
            return task;
        }
        List<IntList> groups = new ArrayList<>();
        for (IntList group : task.mutexGroups()) {
            groups.add(renumber(group));
        }
        return new SasTask(
                new Variables(kept),
                renumber(task.initialFacts()),
                renumber(task.goal()),
                renumber(operators).build(operators::name),
                renumber(task.axioms()).build(rule -> "axiom"),
                groups,
                task.hasActionCosts());
    }

    private boolean canApply(Operators table, int row) {
        for (int i = table.firstPrecondition(row); i < table.firstPrecondition(row + 1); i++) {
            if (renumbered[table.precondition(i)] == NEVER) {
                return false;
            }
        }
        return true;
    }

    private IntList renumber(IntList facts) {
        IntList rest = new IntArrayList();
        for (int i = 0; i < facts.size(); i++) {
            if (renumbered[facts.getInt(i)] >= 0) {
                rest.add(renumbered[facts.getInt(i)]);
            }
        }
        return rest;
    }

    /** Leaves out the rows that cannot apply. */
    private Operators.Builder renumber(Operators table) {
        Operators.Builder builder = new Operators.Builder();
        for (int row = 0; row < table.count(); row++) {
            if (canApply(table, row)) {
                for (int i = table.firstPrecondition(row); i < table.firstPrecondition(row + 1); i++) {
                    if (renumbered[table.precondition(i)] != ALWAYS) {
                        builder.addPrecondition(renumbered[table.precondition(i)]);
                    }
                }
                for (int effect = table.firstEffect(row); effect < table.firstEffect(row + 1); effect++) {
                    addEffect(table, effect, builder);
                }
                builder.endOperator(table.cost(row));
            }
        }
        return builder;
    }

    private void addEffect(Operators table, int effect, Operators.Builder builder) {
        boolean matters = renumbered[table.effect(effect)] >= 0;
        for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
            matters &= renumbered[table.condition(i)] != NEVER;
        }
        if (matters) {
            for (int i = table.firstCondition(effect); i < table.firstCondition(effect + 1); i++) {
                if (renumbered[table.condition(i)] != ALWAYS) {
                    builder.addCondition(renumbered[table.condition(i)]);
                }
            }
            builder.addEffect(renumbered[table.effect(effect)]);
        }
    }
}

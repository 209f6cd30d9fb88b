package io.highwater.internal.planning.classical.pruning.mutexes;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An operator as what holds before it and after it, so that it can be read in both directions. A primary variable is
 * <em>set</em> if the last effect on it is unconditional, <em>uncertain</em> if it has other effects, and otherwise
 * <em>untouched</em>.
 */
final class TwoWayOperator {
    /** An old value that no condition gives. */
    static final int UNKNOWN = -1;

    private static final Branch[] NO_BRANCHES = {};

    /** The preconditions: the operator's own, then the implied ones. */
    int[] before;

    /** The new values of the set variables, and the facts that the untouched ones are known to have. */
    int[] after;

    /** The new and the old value of each set variable. */
    final int[] newValues;

    final int[] oldValues;

    /** The effects on uncertain variables. */
    final Branch[] branches;

    /** Whether it is proved that no plan uses the operator. */
    boolean removed;

    /** An effect on an uncertain variable. */
    static final class Branch {
        /** Those that are not also preconditions. */
        final int[] conditions;

        /** One fact. */
        final int[] effect;

        /** The condition on the effect's own variable, or {@link #UNKNOWN}. */
        final int oldValue;

        Branch(int[] conditions, int effect, int oldValue) {
            this.conditions = conditions;
            this.effect = new int[] {effect};
            this.oldValue = oldValue;
        }
    }

    private TwoWayOperator(int[] before, int[] after, int[] newValues, int[] oldValues, Branch[] branches) {
        this.before = before;
        this.after = after;
        this.newValues = newValues;
        this.oldValues = oldValues;
        this.branches = branches;
    }

    static int[] append(int[] facts, int fact) {
        int[] longer = Arrays.copyOf(facts, facts.length + 1);
        longer[facts.length] = fact;
        return longer;
    }

    static int[] preconditions(Operators operators, int operator) {
        int first = operators.firstPrecondition(operator);
        int[] facts = new int[operators.firstPrecondition(operator + 1) - first];
        for (int i = 0; i < facts.length; i++) {
            facts[i] = operators.precondition(first + i);
        }
        return facts;
    }

    /** One for each operator of a task, and a last one that asks for the goal and has no effect. */
    static TwoWayOperator[] allOf(SasTask task, Budget budget) {
        Operators operators = task.operators();
        Reader reader = new Reader(task);
        TwoWayOperator[] all = new TwoWayOperator[operators.count() + 1];
        for (int operator = 0; operator < operators.count(); operator++) {
            int[] before = preconditions(operators, operator);
            int from = operators.firstEffect(operator);
            int to = operators.firstEffect(operator + 1);
            budget.spend(100 + 20L * (before.length + to - from));
            all[operator] = reader.read(before, from, to);
        }
        all[operators.count()] = reader.read(task.goal().toIntArray(), 0, 0);
        return all;
    }

    private static final class Reader {
        private final Variables variables;
        private final Operators operators;
        private final int[] required;

        /** For each variable, the last operator that had an effect on it, and the last with an unconditional one. */
        private final int[] touchedBy;

        private final int[] overwrittenBy;
        private final IntArrayList facts = new IntArrayList();
        private final IntArrayList conditions = new IntArrayList();
        private final List<Branch> branches = new ArrayList<>();
        private int current;

        Reader(SasTask task) {
            variables = task.variables();
            operators = task.operators();
            required = new int[variables.count()];
            Arrays.fill(required, UNKNOWN);
            touchedBy = new int[variables.count()];
            overwrittenBy = new int[variables.count()];
        }

        TwoWayOperator read(int[] before, int firstEffect, int endEffect) {
            current++;
            facts.clear();
            branches.clear();
            for (int fact : before) {
                required[variables.variableOf(fact)] = fact;
            }
            for (int effect = endEffect - 1; effect >= firstEffect; effect--) {
                readEffect(effect);
            }
            int[] newValues = facts.toIntArray();
            int[] oldValues = new int[newValues.length];
            for (int i = 0; i < newValues.length; i++) {
                oldValues[i] = required[variables.variableOf(newValues[i])];
            }
            for (int fact : before) {
                int variable = variables.variableOf(fact);
                required[variable] = UNKNOWN;
                if (touchedBy[variable] != current && !variables.isDerived(variable)) {
                    facts.add(fact);
                }
            }
            return new TwoWayOperator(
                    before,
                    facts.toIntArray(),
                    newValues,
                    oldValues,
                    branches.isEmpty() ? NO_BRANCHES : branches.toArray(NO_BRANCHES));
        }

        /** Effects come last first, because the last that fires wins. */
        private void readEffect(int effect) {
            int fact = operators.effect(effect);
            int variable = variables.variableOf(fact);
            if (overwrittenBy[variable] == current) {
                return;
            }
            conditions.clear();
            int oldValue = UNKNOWN;
            for (int i = operators.firstCondition(effect); i < operators.firstCondition(effect + 1); i++) {
                int condition = operators.condition(i);
                int known = required[variables.variableOf(condition)];
                if (known == UNKNOWN) {
                    conditions.add(condition);
                    oldValue = variables.variableOf(condition) == variable ? condition : oldValue;
                } else if (known != condition) {
                    return;
                }
            }
            if (conditions.isEmpty()) {
                overwrittenBy[variable] = current;
            }
            if (conditions.isEmpty() && touchedBy[variable] != current) {
                facts.add(fact);
            } else {
                branches.add(new Branch(
                        conditions.isEmpty() ? IntArrays.EMPTY_ARRAY : conditions.toIntArray(), fact, oldValue));
            }
            touchedBy[variable] = current;
        }
    }
}

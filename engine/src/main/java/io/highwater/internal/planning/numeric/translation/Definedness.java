package io.highwater.internal.planning.numeric.translation;

import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Update;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.util.Interrupts;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Finds the fluents that can never have a value: none is given, and no operator that assigns one can do without such a fluent. */
final class Definedness {
    private final NumericTask task;
    private final Map<Integer, Formula> marginOfFact = new HashMap<>();
    private final BitSet undefined = new BitSet();

    private Definedness(NumericTask task) {
        this.task = task;
        for (int fluent = 0; fluent < task.fluentCount(); fluent++) {
            undefined.set(fluent, task.initialValues().get(fluent) == null);
        }
    }

    static BitSet neverDefined(NumericTask task) {
        Definedness search = new Definedness(task);
        if (!search.undefined.isEmpty()) {
            search.defineAll();
        }
        return search.undefined;
    }

    private void defineAll() {
        for (Comparison comparison : task.comparisons()) {
            marginOfFact.put(task.factOf(comparison), comparison.margin());
        }
        for (int before = Integer.MAX_VALUE; undefined.cardinality() < before; ) {
            before = undefined.cardinality();
            for (int operator = 0; operator < task.updates().size(); operator++) {
                Interrupts.poll();
                for (Update update : task.updates().get(operator)) {
                    if (update.assigns()
                            && undefined.get(update.fluent())
                            && mayHaveValue(update.amount())
                            && mayApply(operator)) {
                        undefined.clear(update.fluent());
                    }
                }
            }
        }
    }

    private boolean mayApply(int operator) {
        Operators operators = task.skeleton().operators();
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            Formula margin = marginOfFact.get(operators.precondition(i));
            if (margin != null && !mayHaveValue(margin)) {
                return false;
            }
        }
        for (Update update : task.updates().get(operator)) {
            if (update.isUnconditional()
                    && !mayHaveValue(
                            update.assigns()
                                    ? update.amount()
                                    : Formula.of('+', new Formula.Read(update.fluent()), update.amount()))) {
                return false;
            }
        }
        return true;
    }

    private boolean mayHaveValue(Formula formula) {
        for (int fluent : formula.fluents()) {
            if (undefined.get(fluent)) {
                return false;
            }
        }
        return !formula.isUndefined();
    }
}

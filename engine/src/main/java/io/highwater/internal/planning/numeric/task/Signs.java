package io.highwater.internal.planning.numeric.task;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Proves that formulas are never negative, from the fluents that never are and from an operator's preconditions. */
public final class Signs {
    private final NumericTask task;
    private final Map<Integer, Linear> marginOfFact = new HashMap<>();
    private final BitSet neverNegative = new BitSet();

    public Signs(NumericTask task) {
        this.task = task;
        for (Comparison comparison : task.comparisons()) {
            if (comparison.linear() != null) {
                marginOfFact.put(task.factOf(comparison), comparison.linear());
            }
        }
        for (int fluent = 0; fluent < task.fluentCount(); fluent++) {
            Rational initial = task.initialValues().get(fluent);
            neverNegative.set(fluent, initial == null || initial.signum() >= 0);
        }
        int before;
        do {
            before = neverNegative.cardinality();
            for (int operator = 0; operator < task.updates().size(); operator++) {
                Interrupts.poll();
                check(operator);
            }
        } while (neverNegative.cardinality() < before);
    }

    private void check(int operator) {
        int lastLowered = -1;
        for (Update update : task.updates().get(operator)) {
            if (neverNegative.get(update.fluent()) && !isNeverNegative(update.amount(), operator)) {
                Formula after = Formula.of('+', new Formula.Read(update.fluent()), update.amount());
                if (update.assigns() || update.fluent() == lastLowered || !isNeverNegative(after, operator)) {
                    neverNegative.clear(update.fluent());
                }
                lastLowered = update.fluent();
            }
        }
    }

    /** Whether a formula is sure not to be negative where an operator applies. */
    public boolean isNeverNegative(Formula formula, int operator) {
        if (formula instanceof Formula.Constant constant) {
            return constant.value().signum() >= 0;
        }
        Linear linear = Linear.of(formula);
        if (linear != null) {
            return isNeverNegative(linear) || followsFromPrecondition(linear.normalized(), operator);
        }
        Formula.Operation operation = (Formula.Operation) formula;
        if (operation.operator() == '*'
                && operation.left().key().equals(operation.right().key())) {
            return true;
        }
        return operation.operator() != '-'
                && isNeverNegative(operation.left(), operator)
                && isNeverNegative(operation.right(), operator);
    }

    private boolean isNeverNegative(Linear linear) {
        for (Map.Entry<Integer, Rational> term : linear.coefficients().entrySet()) {
            if (term.getValue().signum() < 0 || (term.getValue().signum() > 0 && !neverNegative.get(term.getKey()))) {
                return false;
            }
        }
        return linear.constant().signum() >= 0;
    }

    private boolean followsFromPrecondition(Linear linear, int operator) {
        Operators operators = task.skeleton().operators();
        for (int i = operators.firstPrecondition(operator); i < operators.firstPrecondition(operator + 1); i++) {
            Linear margin = marginOfFact.get(operators.precondition(i));
            if (margin != null && isNeverNegative(linear.plus(margin.times(Rational.ONE.negated())))) {
                return true;
            }
        }
        return false;
    }
}

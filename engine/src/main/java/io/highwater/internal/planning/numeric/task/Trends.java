package io.highwater.internal.planning.numeric.task;

import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The <em>trend</em> of each fluent: 1 if it is proved never to fall, -1 if never to rise, and otherwise 0. It is immutable. */
public final class Trends {
    private final BitSet mayRise = new BitSet();
    private final BitSet mayFall = new BitSet();

    /** Only the given fluents are looked at, and of those only the ones that have a value from the start. */
    public Trends(NumericTask task, IntPredicate isWanted) {
        for (int fluent = 0; fluent < task.fluentCount(); fluent++) {
            if (!isWanted.test(fluent) || task.initialValues().get(fluent) == null) {
                mayRise.set(fluent);
                mayFall.set(fluent);
            }
        }
        // Constant changes settle most fluents, and need no proof.
        for (List<Update> updates : task.updates()) {
            for (Update update : updates) {
                if (!update.assigns()
                        && update.amount() instanceof Formula.Constant amount
                        && amount.value().signum() != 0) {
                    (amount.value().signum() > 0 ? mayRise : mayFall).set(update.fluent());
                }
            }
        }
        Signs signs = null;
        for (int operator = 0; operator < task.updates().size(); operator++) {
            Interrupts.poll();
            for (Update update : task.updates().get(operator)) {
                if (of(update.fluent()) != 0 && !(update.change() instanceof Formula.Constant)) {
                    signs = signs == null ? new Signs(task) : signs;
                    note(update, operator, signs);
                }
            }
        }
    }

    private void note(Update update, int operator, Signs signs) {
        if (!signs.isNeverNegative(update.change(), operator)) {
            mayFall.set(update.fluent());
            if (!signs.isNeverNegative(negated(update.change()), operator)) {
                mayRise.set(update.fluent());
            }
        } else {
            mayRise.set(update.fluent());
        }
    }

    /** The negation of a formula. That of a negation is what it negates, whose sign may be plainer. */
    private static Formula negated(Formula formula) {
        if (formula instanceof Formula.Operation difference && difference.operator() == '-') {
            return Formula.of('-', /* left= */ difference.right(), /* right= */ difference.left());
        }
        return Formula.of('-', Formula.zero(), formula);
    }

    public int of(int fluent) {
        return !mayFall.get(fluent) ? 1 : !mayRise.get(fluent) ? -1 : 0;
    }

    /** The trend of a sum: the one that all its terms have, or else 0. */
    public int of(Linear sum) {
        int common = 0;
        for (Map.Entry<Integer, Rational> term : sum.coefficients().entrySet()) {
            int trend = of(term.getKey()) * term.getValue().signum();
            if (trend == 0 || trend == -common) {
                return 0;
            }
            common = trend;
        }
        return common;
    }
}

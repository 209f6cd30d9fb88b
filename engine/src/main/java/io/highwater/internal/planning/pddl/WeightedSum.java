package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Quantity.Operation;
import io.highwater.internal.planning.pddl.task.Quantity.Reading;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A linear metric, multiplied out: a weight for each fluent that it reads, one for the steps, and a constant. */
final class WeightedSum {
    record Term(Reading reading, Rational weight) {}

    final List<Term> terms = new ArrayList<>();
    Rational stepWeight = Rational.ZERO;
    Rational constant = Rational.ZERO;

    private WeightedSum() {}

    /** The sum that an expression without variables comes to, or null if it is not linear. */
    static @Nullable WeightedSum of(Quantity expression) {
        WeightedSum sum = new WeightedSum();
        return sum.add(expression, Rational.ONE) ? sum : null;
    }

    private boolean add(Quantity part, Rational weight) {
        Rational fixed = valueOf(part);
        if (fixed != null) {
            constant = constant.plus(weight.times(fixed));
            return true;
        }
        if (part instanceof Reading reading) {
            terms.add(new Term(reading, weight));
            return true;
        }
        if (part instanceof Operation operation) {
            return add(operation.operator(), operation.left(), operation.right(), weight);
        }
        stepWeight = stepWeight.plus(weight);
        return part.readsState();
    }

    private boolean add(char operator, Quantity left, Quantity right, Rational weight) {
        if (operator == '+' || operator == '-') {
            return add(left, weight) && add(right, operator == '+' ? weight : weight.negated());
        }
        Rational factor = valueOf(right);
        if (factor != null) {
            Rational scaled = operator == '*' ? weight.times(factor) : weight.over(factor);
            return scaled != null && add(left, scaled);
        }
        factor = valueOf(left);
        return operator == '*' && factor != null && add(right, weight.times(factor));
    }

    private static @Nullable Rational valueOf(Quantity part) {
        return part.readsState() ? null : part.value(new int[0]);
    }
}

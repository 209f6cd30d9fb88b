package io.highwater.internal.planning.numeric.task;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus a multiple of each of some fluents. A coefficient may be zero: the fluent must then still have a value.
 */
public record Linear(SortedMap<Integer, Rational> coefficients, Rational constant) {
    public static Linear of(Rational constant) {
        return new Linear(new TreeMap<>(), constant);
    }

    public static Linear ofFluent(int fluent) {
        Linear linear = of(Rational.ZERO);
        linear.coefficients.put(fluent, Rational.ONE);
        return linear;
    }

    /** The same function as the formula, or null if that is not linear. */
    public static @Nullable Linear of(Formula formula) {
        if (!(formula instanceof Formula.Operation operation)) {
            return formula instanceof Formula.Read read
                    ? ofFluent(read.fluent())
                    : of(((Formula.Constant) formula).value());
        }
        Linear left = operation.operator() == Quantity.ROUND_UP ? null : of(operation.left());
        Linear right = left == null ? null : of(operation.right());
        if (left == null || right == null) {
            return null;
        }
        if (operation.operator() == '+' || operation.operator() == '-') {
            return left.plus(operation.operator() == '+' ? right : right.times(Rational.ONE.negated()));
        }
        if (right.coefficients.isEmpty()) {
            Rational factor = operation.operator() == '*' ? right.constant : Rational.ONE.over(right.constant);
            return factor == null ? null : left.times(factor);
        }
        return operation.operator() == '*' && left.coefficients.isEmpty() ? right.times(left.constant) : null;
    }

    public Linear plus(Linear other) {
        SortedMap<Integer, Rational> sum = new TreeMap<>(coefficients);
        for (Map.Entry<Integer, Rational> term : other.coefficients.entrySet()) {
            sum.put(term.getKey(), term.getValue().plus(coefficient(term.getKey())));
        }
        return new Linear(sum, constant.plus(other.constant));
    }

    public Linear times(Rational factor) {
        SortedMap<Integer, Rational> product = new TreeMap<>();
        for (Map.Entry<Integer, Rational> term : coefficients.entrySet()) {
            product.put(term.getKey(), term.getValue().times(factor));
        }
        return new Linear(product, constant.times(factor));
    }

    public Rational coefficient(int fluent) {
        return coefficients.getOrDefault(fluent, Rational.ZERO);
    }

    /** A copy without the terms whose coefficient is zero, but for those of the given fluents. */
    public Linear withoutZerosExcept(BitSet kept) {
        SortedMap<Integer, Rational> terms = new TreeMap<>();
        for (Map.Entry<Integer, Rational> term : coefficients.entrySet()) {
            if (term.getValue().signum() != 0 || kept.get(term.getKey())) {
                terms.put(term.getKey(), term.getValue());
            }
        }
        return new Linear(terms, constant);
    }

    /** Whether it has the same value wherever it is defined. */
    public boolean isConstant() {
        return leading() == null;
    }

    /** The positive multiple whose first coefficient is 1 or -1. It has the same sign everywhere. */
    public Linear normalized() {
        Rational first = leading();
        return first == null
                ? this
                : times(requireNonNull(Rational.of(first.signum()).over(first)));
    }

    private @Nullable Rational leading() {
        for (Rational coefficient : coefficients.values()) {
            if (coefficient.signum() != 0) {
                return coefficient;
            }
        }
        return null;
    }

    public Formula formula() {
        List<Formula> terms = new ArrayList<>();
        terms.add(new Formula.Constant(constant));
        for (Map.Entry<Integer, Rational> term : coefficients.entrySet()) {
            terms.add(
                    new Formula.Operation('*', new Formula.Constant(term.getValue()), new Formula.Read(term.getKey())));
        }
        return sum(terms);
    }

    /** A balanced tree, so that a long sum is not a deep one. */
    private static Formula sum(List<Formula> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : new Formula.Operation('+', sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }
}

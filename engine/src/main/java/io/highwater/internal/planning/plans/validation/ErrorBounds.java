package io.highwater.internal.planning.plans.validation;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps a replay rigorous once fractions grow too long to keep, as they do where each step squares a value. Such a value
 * is rounded, and gets an <em>error</em>: a bound on its distance from the exact one. Errors are carried through all
 * arithmetic, and a sign counts only if the error cannot change it. So a verdict is the one of exact arithmetic, or there
 * is none.
 */
final class ErrorBounds {
    /** A value whose denominator has more bits is rounded. */
    private static final int EXACT_BITS = 1 << 12;

    // The significant bits that are kept of a value with an error, and of the error.
    private static final int VALUE_BITS = 128;
    private static final int ERROR_BITS = 16;

    /** Says that an error is too large to tell a sign. */
    static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Undecided(int steps) {
            super("after step " + steps + ": numbers have grown too long to keep exactly, and " + VALUE_BITS
                    + " bits of them do not decide a comparison or a division");
        }
    }

    private final FluentValues values;

    /** By the key of the value. An exact one has no entry. */
    private final Map<IntList, Rational> errors = new HashMap<>();

    ErrorBounds(FluentValues values) {
        this.values = values;
    }

    /** The error of a quantity, or zero if it is undefined. */
    Rational of(Quantity quantity, int[] binding) {
        if (errors.isEmpty()) {
            return Rational.ZERO;
        }
        if (quantity instanceof Quantity.Operation operation) {
            Rational left = operation.left().value(binding, values);
            Rational right = operation.right().value(binding, values);
            return left == null || right == null
                    ? Rational.ZERO
                    : of(
                            operation.operator(),
                            left,
                            of(operation.left(), binding),
                            right,
                            of(operation.right(), binding));
        }
        return quantity instanceof Quantity.Reading reading
                ? errors.getOrDefault(FluentValues.key(reading, binding), Rational.ZERO)
                : Rational.ZERO;
    }

    private Rational of(char operator, Rational left, Rational leftError, Rational right, Rational rightError) {
        if (operator == '+' || operator == '-') {
            return leftError.plus(rightError);
        }
        Rational crossed = size(left).times(rightError).plus(size(right).times(leftError));
        if (operator == '*') {
            return crossed.plus(leftError.times(rightError));
        }
        requireSign(right, rightError);
        return right.signum() == 0
                ? Rational.ZERO
                : requireNonNull(crossed.over(size(right).times(size(right).minus(rightError))));
    }

    /** Throws {@link Undecided} unless the sign of a quantity is certain, or that it has none. */
    void requireSign(Quantity quantity, int[] binding) {
        Rational error = of(quantity, binding);
        Rational value = error.signum() == 0 ? null : quantity.value(binding, values);
        if (value != null) {
            requireSign(value, error);
        }
    }

    private void requireSign(Rational value, Rational error) {
        if (error.signum() > 0 && size(value).compare(error) <= 0) {
            throw new Undecided(values.steps());
        }
    }

    /** Notes the error of what an effect is about to store, and returns that value, rounded if it is too long. */
    Rational settle(NumberChanges.Firing firing, Rational value) {
        NumericEffect effect = firing.effect();
        Rational error = firing.error();
        Rational oldError = of(effect.target(), firing.binding());
        if (effect.change().isAdditive()) {
            error = error.plus(oldError);
        } else if (effect.change() != NumericEffect.Change.ASSIGN && !errors.isEmpty()) {
            Rational old = requireNonNull(values.value(effect.target(), firing.binding()));
            error = of(
                    effect.change() == NumericEffect.Change.SCALE_UP ? '*' : '/',
                    old,
                    oldError,
                    firing.amount(),
                    error);
        }
        Rational kept = value;
        if (error.signum() > 0 || value.denominator().bitLength() > EXACT_BITS) {
            kept = roundOutwards(value, VALUE_BITS);
            error = error.plus(size(kept.minus(value)));
        }
        if (error.signum() > 0) {
            errors.put(FluentValues.key(effect.target(), firing.binding()), roundOutwards(error, ERROR_BITS));
        } else if (!errors.isEmpty()) {
            errors.remove(FluentValues.key(effect.target(), firing.binding()));
        }
        return kept;
    }

    /** A quantity's value as it is reported: to 16 digits if it has an error. */
    Rational reported(Quantity quantity, int[] binding, Rational value) {
        return of(quantity, binding).signum() == 0
                ? value
                : Rational.of(value.toDecimal().round(MathContext.DECIMAL64));
    }

    /** Rounds away from zero, to a multiple of a power of two that has about so many significant bits. */
    private static Rational roundOutwards(Rational value, int bits) {
        int shift = Math.max(
                0, bits + value.denominator().bitLength() - value.numerator().bitLength());
        BigInteger[] division = value.numerator().shiftLeft(shift).divideAndRemainder(value.denominator());
        BigInteger multiple = division[0].add(BigInteger.valueOf(division[1].signum()));
        return requireNonNull(Rational.of(multiple).over(Rational.of(BigInteger.ONE.shiftLeft(shift))));
    }

    private static Rational size(Rational value) {
        return value.signum() < 0 ? value.negated() : value;
    }
}

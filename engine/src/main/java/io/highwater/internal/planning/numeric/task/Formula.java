package io.highwater.internal.planning.numeric.task;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.IntLists;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Arithmetic on ground fluents. It is undefined where it reads a fluent without a value, or divides by zero. */
public sealed interface Formula {

    /** A number. */
    record Constant(Rational value) implements Formula {}

    /** The value of a fluent. */
    record Read(int fluent) implements Formula {}

    /** A sum, difference, product or quotient, by the character that PDDL writes; or {@link Quantity#ROUND_UP}. */
    record Operation(char operator, Formula left, Formula right) implements Formula {}

    static Formula zero() {
        return new Constant(Rational.ZERO);
    }

    /** A formula that has no value in any state. */
    static Formula undefined() {
        return new Operation('/', zero(), zero());
    }

    /** An operation, worked out if it does not depend on the state. */
    static Formula of(char operator, Formula left, Formula right) {
        if (left.isUndefined() || right.isUndefined()) {
            return undefined();
        }
        if (right instanceof Constant second) {
            if (operator == '-' && second.value().signum() == 0) {
                return left;
            }
            if (operator == '/' && second.value().signum() == 0) {
                return undefined();
            }
            if (left instanceof Constant first) {
                return new Constant(requireNonNull(compute(operator, first.value(), second.value())));
            }
        }
        return new Operation(operator, left, right);
    }

    private static @Nullable Rational compute(char operator, Rational first, Rational second) {
        return switch (operator) {
            case '+' -> first.plus(second);
            case '-' -> first.minus(second);
            case '*' -> first.times(second);
            case Quantity.ROUND_UP -> first.roundedUpTo(second);
            default -> first.over(second);
        };
    }

    /** Whether this is {@link #undefined}. */
    default boolean isUndefined() {
        return this instanceof Operation operation
                && operation.operator() == '/'
                && operation.right() instanceof Constant divisor
                && divisor.value().signum() == 0;
    }

    /** The exact value, or null if it is undefined. */
    default @Nullable Rational value(@Nullable Rational[] fluents) {
        if (this instanceof Operation operation) {
            Rational first = operation.left().value(fluents);
            Rational second = operation.right().value(fluents);
            return first == null || second == null ? null : compute(operation.operator(), first, second);
        }
        return this instanceof Read read ? fluents[read.fluent()] : ((Constant) this).value();
    }

    /** The fluents that it reads, each once and in ascending order. */
    default int[] fluents() {
        IntArrayList found = new IntArrayList();
        addFluents(found);
        return Arrays.copyOf(found.elements(), IntLists.sortDistinct(found.elements(), 0, found.size()));
    }

    private void addFluents(IntArrayList found) {
        if (this instanceof Operation operation) {
            operation.left().addFluents(found);
            operation.right().addFluents(found);
        } else if (this instanceof Read read) {
            found.add(read.fluent());
        }
    }

    /** Whether there may be a state in which it divides by zero. */
    default boolean mayDivideByZero() {
        return this instanceof Operation operation
                && ((operation.operator() == '/' && !(operation.right() instanceof Constant))
                        || isUndefined()
                        || operation.left().mayDivideByZero()
                        || operation.right().mayDivideByZero());
    }

    /** A text that two formulas share only if they are the same. */
    default String key() {
        if (this instanceof Operation operation) {
            return "(" + operation.left().key() + operation.operator()
                    + operation.right().key() + ")";
        }
        if (this instanceof Constant constant) {
            return "[" + key(constant.value().numerator()) + ":"
                    + key(constant.value().denominator()) + "]";
        }
        return "#" + ((Read) this).fluent();
    }

    /** Decimal digits would take long to find for a long number. */
    private static String key(BigInteger number) {
        return number.bitLength() < Long.SIZE
                ? Long.toString(number.longValue())
                : Arrays.toString(number.toByteArray());
    }
}

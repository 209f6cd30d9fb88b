package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An arithmetic expression. It is <em>static</em> if its value depends on the binding alone, and not on the state. */
public sealed interface Quantity {
    /** An operator that PDDL lacks: the least multiple of the right side, a positive constant, that is not below the left. */
    char ROUND_UP = '⌈';

    /**
     * The value, or null if it is undefined: a function has no value there, or something is divided by zero.
     *
     * @param state may be null if the quantity is static
     */
    @Nullable
    Rational value(int[] binding, @Nullable Valuation state);

    /** The value of a static quantity. */
    default @Nullable Rational value(int[] binding) {
        return value(binding, null);
    }

    default boolean readsState() {
        if (this instanceof Operation operation) {
            return operation.left().readsState() || operation.right().readsState();
        }
        return !(this instanceof Constant || this instanceof Lookup);
    }

    /** The applications of static functions inside. All must have a value for the whole to have one. */
    default List<Lookup> lookups() {
        return leaves(Lookup.class, new ArrayList<>());
    }

    /** The applications of fluents inside. All must have a value for the whole to have one. */
    default List<Reading> readings() {
        return leaves(Reading.class, new ArrayList<>());
    }

    /** All applications of functions inside, from left to right. */
    default List<Application> applications() {
        return leaves(Application.class, new ArrayList<>());
    }

    private <T> List<T> leaves(Class<T> kind, List<T> found) {
        if (this instanceof Operation operation) {
            operation.left().leaves(kind, found);
            operation.right().leaves(kind, found);
        } else if (kind.isInstance(this)) {
            found.add(kind.cast(this));
        }
        return found;
    }

    /** The sign of its slope in one of its readings, or 0 if that is not plain. */
    default int slopeSign(Reading reading) {
        if (!(this instanceof Operation operation)) {
            return 1;
        }
        boolean isLeft = operation.left().readings().contains(reading);
        if (isLeft && operation.right().readings().contains(reading)) {
            return 0;
        }
        int inner = (isLeft ? operation.left() : operation.right()).slopeSign(reading);
        if (operation.operator() == '+' || operation.operator() == '-') {
            return isLeft || operation.operator() == '+' ? inner : -inner;
        }
        Quantity other = isLeft ? operation.right() : operation.left();
        return other instanceof Constant factor && (isLeft || operation.operator() == '*')
                ? inner * factor.number().signum()
                : 0;
    }

    /** A copy with each number, function and built-in value replaced. */
    default Quantity mapLeaves(UnaryOperator<Quantity> replacement) {
        return this instanceof Operation operation
                ? new Operation(
                        operation.operator(),
                        operation.left().mapLeaves(replacement),
                        operation.right().mapLeaves(replacement))
                : replacement.apply(this);
    }

    /** The arguments of all its applications. */
    default int[] arguments() {
        IntArrayList terms = new IntArrayList();
        for (Application application : applications()) {
            terms.addElements(terms.size(), application.terms());
        }
        return terms.toIntArray();
    }

    /** The quantity as PDDL, given how to write a term. */
    default String text(IntFunction<String> names) {
        return text(names, /* isBrief= */ false);
    }

    /** The same for a message: a very long number is rounded. */
    default String briefText(IntFunction<String> names) {
        return text(names, /* isBrief= */ true);
    }

    private String text(IntFunction<String> names, boolean isBrief) {
        if (this instanceof Operation operation) {
            return "(" + operation.operator() + " " + operation.left().text(names, isBrief) + " "
                    + operation.right().text(names, isBrief) + ")";
        }
        if (this instanceof Application application) {
            StringBuilder text = new StringBuilder("(").append(application.name());
            for (int term : application.terms()) {
                text.append(' ').append(names.apply(term));
            }
            return text.append(')').toString();
        }
        if (this instanceof Constant constant) {
            return isBrief ? constant.number().brief() : constant.number().toString();
        }
        return this instanceof TotalTime ? "(total-time)" : "?duration";
    }

    /** A number as written. */
    record Constant(Rational number) implements Quantity {
        @Override
        public Rational value(int[] binding, @Nullable Valuation state) {
            return number;
        }
    }

    /** A function applied to terms. */
    sealed interface Application extends Quantity {
        String name();

        int[] terms();
    }

    /** A static function applied to terms. */
    @SuppressWarnings("ArrayRecordComponent") // Terms are read in the innermost loops, and never changed.
    record Lookup(StaticFunction function, int[] terms) implements Application {
        @Override
        public String name() {
            return function.name();
        }

        @Override
        public @Nullable Rational value(int[] binding, @Nullable Valuation state) {
            return function.value(terms, binding);
        }
    }

    /** A fluent applied to terms. */
    @SuppressWarnings("ArrayRecordComponent") // Terms are read in the innermost loops, and never changed.
    record Reading(Fluent fluent, int[] terms) implements Application {
        @Override
        public String name() {
            return fluent.name();
        }

        @Override
        public @Nullable Rational value(int[] binding, @Nullable Valuation state) {
            return Objects.requireNonNull(state).value(this, binding);
        }
    }

    /** See {@link Valuation#totalTime}. Only a metric reads it. */
    record TotalTime() implements Quantity {
        @Override
        public Rational value(int[] binding, @Nullable Valuation state) {
            return Objects.requireNonNull(state).totalTime();
        }
    }

    /** A durative action's {@code ?duration}. */
    record OwnDuration() implements Quantity {
        @Override
        public Rational value(int[] binding, @Nullable Valuation state) {
            return Objects.requireNonNull(state).duration();
        }
    }

    /** A sum, difference, product or quotient; the operator is the character that PDDL writes. */
    record Operation(char operator, Quantity left, Quantity right) implements Quantity {
        @Override
        public @Nullable Rational value(int[] binding, @Nullable Valuation state) {
            Rational first = left.value(binding, state);
            Rational second = right.value(binding, state);
            if (first == null || second == null) {
                return null;
            }
            return switch (operator) {
                case '+' -> first.plus(second);
                case '-' -> first.minus(second);
                case '*' -> first.times(second);
                case ROUND_UP -> first.roundedUpTo(second);
                default -> first.over(second);
            };
        }
    }
}

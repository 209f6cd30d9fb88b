package io.highwater.internal.planning.numeric.space;

import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A formula compiled for packed states, and multiplied by a positive scale. One that is linear, with whole coefficients
 * for the fluents' units, is also kept as a sum of longs. It is immutable.
 */
public final class Expression {
    /** The sum of longs is safe from overflow while each word is below 2^(62 - bits of the summed coefficients). */
    private static final int MOST_COEFFICIENT_BITS = 48;

    /** A formula's tree. A leaf is a constant or, if it has a word, a fluent of which the constant is the unit. */
    static final class Node {
        static final int NO_WORD = -1;

        final char operator;
        final @Nullable Node left;
        final @Nullable Node right;
        final int word;

        /** The constant. The denominator is 0 if longs cannot hold it. */
        final long numerator;

        final long denominator;
        final double approximation;

        Node(char operator, @Nullable Node left, @Nullable Node right, int word, Rational constant) {
            this.operator = operator;
            this.left = left;
            this.right = right;
            this.word = word;
            boolean fits = constant.numerator().bitLength() < 63
                    && constant.denominator().bitLength() < 63;
            numerator = constant.numerator().longValue();
            denominator = fits ? constant.denominator().longValue() : 0;
            approximation = constant.doubleValue();
        }

        double approximate(long[] state) {
            if (left == null || right == null) {
                return word == NO_WORD ? approximation : approximation * Words.toDouble(state[word]);
            }
            double first = left.approximate(state);
            double second = right.approximate(state);
            return switch (operator) {
                case '+' -> first + second;
                case '-' -> first - second;
                case '*' -> first * second;
                case Quantity.ROUND_UP -> Math.ceil(first / second) * second;
                default -> second == 0 ? Double.NaN : first / second;
            };
        }
    }

    private final Formula formula;
    private final Fluents fluents;
    private final Rational scale;
    private final double unit;
    private final boolean isSum;
    private final int[] words;
    private final long[] coefficients;
    private final long constant;

    /** The sum is used while every word's magnitude has at most so many bits. */
    private final int limitBits;

    // A sum over one word or two, as most are, again without the arrays.
    private final boolean isShort;
    private final int firstWord;
    private final int secondWord;
    private final long firstCoefficient;
    private final long secondCoefficient;

    /** Made when first needed. Its fields are final, so threads may race to set it. */
    private @Nullable Node tree;

    /** If no scale is given, it takes the least that makes the coefficients whole. */
    Expression(Formula formula, @Nullable Linear linear, Fluents fluents, @Nullable Rational wantedScale) {
        this.formula = formula;
        this.fluents = fluents;
        int size = linear == null ? 0 : linear.coefficients().size();
        words = new int[size];
        coefficients = new long[size];
        List<Rational> terms = new ArrayList<>();
        if (linear != null) {
            for (Map.Entry<Integer, Rational> term : linear.coefficients().entrySet()) {
                words[terms.size()] = fluents.wordOf(term.getKey());
                terms.add(term.getValue().times(fluents.unit(term.getKey())));
            }
            terms.add(linear.constant());
        }
        scale = wantedScale != null ? wantedScale : Fluents.commonScale(Rational.ONE, terms);
        unit = 1 / scale.doubleValue();
        boolean whole = linear != null;
        BigInteger total = BigInteger.ONE;
        long last = 0;
        for (int i = 0; i < terms.size(); i++) {
            Rational scaled = terms.get(i).times(scale);
            whole &= scaled.isWhole() && scaled.numerator().bitLength() < 62;
            last = scaled.numerator().longValue();
            if (i < size) {
                coefficients[i] = last;
                total = total.add(scaled.numerator().abs());
            }
        }
        constant = last;
        isSum = whole && total.bitLength() <= MOST_COEFFICIENT_BITS;
        limitBits = isSum ? 61 - total.bitLength() : 0;
        isShort = isSum && (size == 1 || size == 2);
        firstWord = isShort ? words[0] : 0;
        secondWord = isShort ? words[size - 1] : 0;
        firstCoefficient = isShort ? coefficients[0] : 0;
        secondCoefficient = size == 2 ? coefficients[1] : 0;
    }

    /** The scaled value as a whole word, or {@link Words#UNDEFINED} if it takes a {@link Calculator} to find it. */
    long quickly(long[] state) {
        return isShort ? ofTwo(state[firstWord], state[secondWord]) : ofMany(state);
    }

    private long ofTwo(long first, long second) {
        return (Math.abs(first) | Math.abs(second)) >>> limitBits == 0
                ? constant + firstCoefficient * first + secondCoefficient * second
                : Words.UNDEFINED;
    }

    private long ofMany(long[] state) {
        long sum = constant;
        for (int i = 0; i < words.length; i++) {
            long word = state[words[i]];
            if (Math.abs(word) >>> limitBits != 0) {
                return Words.UNDEFINED;
            }
            sum += coefficients[i] * word;
        }
        return isSum ? sum : Words.UNDEFINED;
    }

    /**
     * If it is a sum over one word: the whole value t at which it changes between being and not being negative or, if strict, positive. One
     * side is the words below t, and the other those from t on. Otherwise {@link Words#UNDEFINED}.
     */
    long threshold(boolean strict) {
        if (!isSum || words.length != 1 || coefficients[0] == 0) {
            return Words.UNDEFINED;
        }
        long slack = strict ? constant - 1 : constant;
        return coefficients[0] > 0
                ? -Math.floorDiv(slack, coefficients[0])
                : Math.floorDiv(slack, -coefficients[0]) + 1;
    }

    /** Whether one that has a threshold rises with its word. */
    boolean rises() {
        return firstCoefficient > 0;
    }

    /** The formula's approximate value, without the scale, or NaN where it is undefined. */
    public double approximate(long[] state) {
        long sum = quickly(state);
        return (sum != Words.UNDEFINED ? (double) sum : tree().approximate(state)) * unit;
    }

    Node tree() {
        Node made = tree;
        if (made == null) {
            made = compile(new Formula.Operation('*', formula, new Formula.Constant(scale)));
            tree = made;
        }
        return made;
    }

    private Node compile(Formula part) {
        if (part instanceof Formula.Operation operation) {
            return new Node(
                    operation.operator(),
                    compile(operation.left()),
                    compile(operation.right()),
                    Node.NO_WORD,
                    Rational.ZERO);
        }
        return part instanceof Formula.Read read
                ? new Node(' ', null, null, fluents.wordOf(read.fluent()), fluents.unit(read.fluent()))
                : new Node(' ', null, null, Node.NO_WORD, ((Formula.Constant) part).value());
    }
}

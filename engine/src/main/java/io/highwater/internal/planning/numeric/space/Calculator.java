package io.highwater.internal.planning.numeric.space;

import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Rational;

/**
 * Evaluates expressions exactly, in fractions of longs. Where those overflow it goes on in doubles, and notes that it has
 * rounded. It allocates nothing. One thread uses an instance.
 */
public final class Calculator {
    /** Two rounded numbers are equal if they differ by at most this share of their size. */
    private static final double TOLERANCE = 1e-11;

    /** In place of a product or sum that a long cannot hold. */
    private static final long OVERFLOW = Long.MIN_VALUE;

    /** The work of an operation on fractions, in nominal nanoseconds. */
    private static final long OPERATION_WORK = 25;

    private final Rounding rounding;

    // The last result: a fraction in lowest terms or, if the denominator is 0, a double, which is NaN if undefined.
    private long numerator;
    private long denominator;
    private double approximation;

    /** The operations on fractions or doubles since {@link #takeWork}. */
    private long operations;

    Calculator(Rounding rounding) {
        this.rounding = rounding;
    }

    /** Whether a margin is defined and not negative or, if strict, positive. */
    public boolean holds(Expression margin, boolean strict, long[] state) {
        long sum = margin.quickly(state);
        if (sum == Words.UNDEFINED) {
            evaluate(margin.tree(), state);
            if (denominator == 0) {
                return approximation > 0 || (approximation == 0 && !strict && !rounding.isCautious());
            }
            sum = numerator;
        }
        return sum > 0 || (sum == 0 && !strict);
    }

    /** The scaled value, as a word. */
    public long value(Expression expression, long[] state) {
        long sum = expression.quickly(state);
        if (sum != Words.UNDEFINED) {
            return sum;
        }
        evaluate(expression.tree(), state);
        return result();
    }

    /** The work of what has taken more than a sum of longs, since the last call. */
    long takeWork() {
        long work = OPERATION_WORK * operations;
        operations = 0;
        return work;
    }

    /** The sum of two words. */
    long add(long first, long second) {
        if (Words.isWhole(first) && Words.isWhole(second) && Words.isWhole(first + second)) {
            return first + second;
        }
        load(first);
        long top = numerator;
        long bottom = denominator;
        double near = approximation;
        load(second);
        combine('+', top, bottom, near);
        return result();
    }

    /** The word for a number. */
    long word(Rational number) {
        evaluate(new Expression.Node(' ', null, null, Expression.Node.NO_WORD, number), new long[0]);
        return result();
    }

    private long result() {
        if (denominator != 0 && Words.fits(numerator, denominator)) {
            return Words.exact(numerator, denominator);
        }
        if (Double.isNaN(approximation)) {
            return Words.UNDEFINED;
        }
        rounding.note();
        long word = Words.rounded(approximation);
        if (word == Words.UNDEFINED) {
            rounding.noteOutOfRange();
        }
        return word;
    }

    private void load(long word) {
        numerator = Words.numerator(word);
        denominator = Words.isRounded(word) ? 0 : Words.denominator(word);
        approximation = Words.toDouble(word);
    }

    private void evaluate(Expression.Node node, long[] state) {
        if (node.left != null && node.right != null) {
            evaluate(node.left, state);
            long top = numerator;
            long bottom = denominator;
            double near = approximation;
            evaluate(node.right, state);
            combine(node.operator, top, bottom, near);
        } else if (node.word != Expression.Node.NO_WORD) {
            load(state[node.word]);
            combine('*', node.numerator, node.denominator, node.approximation);
        } else {
            numerator = node.numerator;
            denominator = node.denominator;
            approximation = node.approximation;
            if (denominator == 0 && (approximation == 0 || Double.isInfinite(approximation))) {
                rounding.noteOutOfRange();
            }
        }
    }

    /** Applies an operator to a number on its left and the last result on its right. */
    private void combine(char operator, long top, long bottom, double near) {
        operations++;
        if (Double.isNaN(near)
                || Double.isNaN(approximation)
                || (operator == '/' && denominator != 0 && numerator == 0)) {
            denominator = 0;
            approximation = Double.NaN;
        } else if (bottom == 0 || denominator == 0 || !combineExactly(operator, top, bottom)) {
            rounding.note();
            denominator = 0;
            boolean keepsSign = (operator == '*' || operator == '/') && near != 0 && approximation != 0;
            approximation = switch (operator) {
                case '+' -> sum(near, approximation);
                case '-' -> sum(near, -approximation);
                case '*' -> near * approximation;
                case Quantity.ROUND_UP -> Math.ceil(near / approximation) * approximation;
                default -> near / approximation;
            };
            if (!Double.isFinite(approximation) || (keepsSign && approximation == 0)) {
                rounding.noteOutOfRange();
            }
            approximation = Double.isFinite(approximation) ? approximation : Double.NaN;
        }
    }

    private static double sum(double first, double second) {
        return Math.abs(first + second) <= TOLERANCE * Math.abs(first) ? 0 : first + second;
    }

    /** Returns false, and changes nothing, on overflow. */
    private boolean combineExactly(char operator, long top, long bottom) {
        long above;
        long below;
        if (operator == '+' || operator == '-') {
            long common = gcd(bottom, denominator);
            long left = product(top, denominator / common);
            long right = product(operator == '+' ? numerator : -numerator, bottom / common);
            above = left == OVERFLOW || right == OVERFLOW ? OVERFLOW : left + right;
            below = product(bottom, denominator / common);
        } else if (operator == '*') {
            above = product(top, numerator);
            below = product(bottom, denominator);
        } else if (operator == Quantity.ROUND_UP) {
            long dividend = product(top, denominator);
            long divisor = product(bottom, numerator);
            above = dividend == OVERFLOW || divisor == OVERFLOW
                    ? OVERFLOW
                    : product(-Math.floorDiv(-dividend, divisor), numerator);
            below = denominator;
        } else {
            above = product(top, numerator < 0 ? -denominator : denominator);
            below = product(bottom, Math.abs(numerator));
        }
        if (above == OVERFLOW || below == OVERFLOW) {
            return false;
        }
        long common = gcd(Math.abs(above), below);
        numerator = above / common;
        denominator = below / common;
        approximation = (double) numerator / (double) denominator;
        return true;
    }

    /** A product that fits a whole word, so that two can be added, or else {@link #OVERFLOW}. */
    private static long product(long first, long second) {
        long low = first * second;
        return Math.multiplyHigh(first, second) == low >> 63 && Words.isWhole(low) ? low : OVERFLOW;
    }

    /** The greatest common divisor of a number that is not negative and a positive one. */
    private static long gcd(long first, long second) {
        long divisor = second;
        for (long rest = second == 1 ? 0 : first % second; rest != 0; ) {
            long next = divisor % rest;
            divisor = rest;
            rest = next;
        }
        return divisor;
    }
}

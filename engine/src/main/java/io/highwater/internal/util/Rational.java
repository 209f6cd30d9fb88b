package io.highwater.internal.util;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact fraction, so that 0.1 + 0.2 equals 0.3 and a third times 3 is a whole number. */
public final class Rational {
    public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);
    public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

    private final BigInteger numerator;
    /** Positive, and without a factor in common with the numerator. */
    private final BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public static Rational of(long whole) {
        return of(BigInteger.valueOf(whole));
    }

    public static Rational of(BigInteger whole) {
        return new Rational(whole, BigInteger.ONE);
    }

    public static Rational of(BigDecimal decimal) {
        return decimal.scale() <= 0
                ? of(decimal.toBigInteger())
                : reduced(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    private static Rational reduced(BigInteger numerator, BigInteger denominator) {
        if (denominator.equals(BigInteger.ONE)) {
            return of(numerator);
        }
        BigInteger common = numerator.gcd(denominator);
        BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
        return new Rational(numerator.divide(divisor), denominator.divide(divisor));
    }

    public BigInteger numerator() {
        return numerator;
    }

    /** The least positive whole number that makes this one whole when multiplied by it. */
    public BigInteger denominator() {
        return denominator;
    }

    public Rational plus(Rational other) {
        return reduced(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational minus(Rational other) {
        return plus(other.negated());
    }

    public Rational negated() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational times(Rational other) {
        // Cancelling first keeps the divisors cheap to find when one factor is long and the other short.
        BigInteger first = numerator.gcd(other.denominator);
        BigInteger second = other.numerator.gcd(denominator);
        return new Rational(
                numerator.divide(first).multiply(other.numerator.divide(second)),
                denominator.divide(second).multiply(other.denominator.divide(first)));
    }

    /** The quotient, or null for a division by zero. */
    public @Nullable Rational over(Rational other) {
        if (other.signum() == 0) {
            return null;
        }
        return times(new Rational(
                other.signum() < 0 ? other.denominator.negate() : other.denominator, other.numerator.abs()));
    }

    /** -1, 0 or 1 as this is less than, equal to or greater than the other. */
    public int compare(Rational other) {
        return denominator.equals(other.denominator)
                ? numerator.compareTo(other.numerator)
                : numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    public int signum() {
        return numerator.signum();
    }

    public boolean isWhole() {
        return denominator.equals(BigInteger.ONE);
    }

    /** The least whole number that is not below this one, or the nearest long if that is beyond their range. */
    public long ceiling() {
        BigInteger whole = numerator;
        if (!isWhole()) {
            whole = numerator.divide(denominator).add(signum() > 0 ? BigInteger.ONE : BigInteger.ZERO);
        }
        if (whole.bitLength() >= Long.SIZE) {
            return signum() > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
        }
        return whole.longValue();
    }

    public double doubleValue() {
        return isWhole() ? numerator.doubleValue() : toDecimal().doubleValue();
    }

    /** The same number, or its first 34 digits if it has no end as a decimal. */
    public BigDecimal toDecimal() {
        BigDecimal top = new BigDecimal(numerator);
        if (isWhole()) {
            return top;
        }
        BigDecimal bottom = new BigDecimal(denominator);
        return isDecimal() ? top.divide(bottom) : top.divide(bottom, MathContext.DECIMAL128);
    }

    /** What {@link #toDecimal} gives, without an exponent: the form in which costs are shown. */
    public String toDecimalString() {
        return isWhole() && numerator.bitLength() < Long.SIZE
                ? Long.toString(numerator.longValue())
                : toDecimal().toPlainString();
    }

    /** Whether some power of ten is a multiple of the denominator. */
    private boolean isDecimal() {
        BigInteger odd = denominator.shiftRight(denominator.getLowestSetBit());
        return BigInteger.valueOf(5).pow(odd.bitLength() / 2).mod(odd).signum() == 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    /** A decimal where that is exact, and otherwise a division in PDDL. */
    @Override
    public String toString() {
        return isWhole() || isDecimal() ? toDecimalString() : "(/ " + numerator + " " + denominator + ")";
    }
}

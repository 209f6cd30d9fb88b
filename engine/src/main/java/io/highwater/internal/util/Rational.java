package io.highwater.internal.util;

import static io.highwater.internal.util.LongArithmetic.divide;
import static io.highwater.internal.util.LongArithmetic.gcd;
import static io.highwater.internal.util.LongArithmetic.multiply;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact fraction, so that 0.1 + 0.2 equals 0.3 and a third times 3 is a whole number. Its four operations are {@link LongArithmetic}'s, and throw as that does. */
public final class Rational {
    public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);
    public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

    /** The bits of a quotient that decide the nearest double, with some to spare. */
    private static final int QUOTIENT_BITS = 66;

    /** The logarithm of 5 to base 2. */
    private static final double BITS_OF_FIVE = 2.321928094887362;

    // The most characters of an exact number in a message, and the most bits of one whose digits are worth finding.
    private static final int LONGEST_SHOWN = 40;
    private static final int MOST_SHOWN_BITS = 1 << 15;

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
        BigInteger common = gcd(numerator, denominator);
        return new Rational(divide(numerator, common), divide(denominator, common));
    }

    public BigInteger numerator() {
        return numerator;
    }

    /** The least positive whole number that makes this one whole when multiplied by it. */
    public BigInteger denominator() {
        return denominator;
    }

    /** The length of the numerator and the denominator together. */
    public int bits() {
        return numerator.bitLength() + denominator.bitLength();
    }

    public Rational plus(Rational other) {
        if (isWhole() && other.isWhole()) {
            return of(numerator.add(other.numerator));
        }
        // Only a factor that the denominators share can cancel.
        BigInteger shared = gcd(denominator, other.denominator);
        BigInteger own = divide(denominator, shared);
        BigInteger sum = multiply(numerator, divide(other.denominator, shared)).add(multiply(other.numerator, own));
        BigInteger common = gcd(sum, shared);
        return new Rational(divide(sum, common), multiply(own, divide(other.denominator, common)));
    }

    public Rational minus(Rational other) {
        return plus(other.negated());
    }

    public Rational negated() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational times(Rational other) {
        // Cancelling first keeps the divisors cheap to find when one factor is long and the other short.
        BigInteger first = gcd(numerator, other.denominator);
        BigInteger second = gcd(other.numerator, denominator);
        return new Rational(
                multiply(divide(numerator, first), divide(other.numerator, second)),
                multiply(divide(denominator, second), divide(other.denominator, first)));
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

    /** The least multiple of a positive unit that is not below this number. */
    public Rational roundedUpTo(Rational unit) {
        BigInteger[] division =
                multiply(numerator, unit.denominator).divideAndRemainder(multiply(denominator, unit.numerator));
        return of(division[1].signum() > 0 ? division[0].add(BigInteger.ONE) : division[0])
                .times(unit);
    }

    /** The nearest double. */
    public double doubleValue() {
        if (isWhole()) {
            return numerator.doubleValue();
        }
        int shift = QUOTIENT_BITS + denominator.bitLength() - numerator.bitLength();
        BigInteger[] division = numerator
                .abs()
                .shiftLeft(Math.max(0, shift))
                .divideAndRemainder(denominator.shiftLeft(Math.max(0, -shift)));
        // A remainder sets the last bit, so that the quotient does not look like a tie.
        BigInteger quotient = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
        return signum() * Math.scalb(quotient.doubleValue(), -shift);
    }

    /** The same number, or its first 34 digits if it has no end as a decimal. */
    public BigDecimal toDecimal() {
        int decimals = decimals();
        return decimals < 0
                ? new BigDecimal(numerator).divide(new BigDecimal(denominator), MathContext.DECIMAL128)
                : new BigDecimal(numerator.multiply(BigInteger.TEN.pow(decimals).divide(denominator)), decimals);
    }

    /** What {@link #toDecimal} gives, without an exponent: the form in which costs are shown. */
    public String toDecimalString() {
        return isWhole() && numerator.bitLength() < Long.SIZE
                ? Long.toString(numerator.longValue())
                : toDecimal().toPlainString();
    }

    /** The least n for which 10^n is a multiple of the denominator, or -1 if there is none. */
    private int decimals() {
        int twos = denominator.getLowestSetBit();
        BigInteger odd = denominator.shiftRight(twos);
        int fives = (int) Math.ceil((odd.bitLength() - 1) / BITS_OF_FIVE);
        return BigInteger.valueOf(5).pow(fives).equals(odd) ? Math.max(twos, fives) : -1;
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
        return decimals() >= 0 ? toDecimalString() : "(/ " + numerator + " " + denominator + ")";
    }

    /** The number for a message: exact if that is short. */
    public String brief() {
        if (bits() > MOST_SHOWN_BITS) {
            return "a number of " + bits() + " bits";
        }
        String exact = toString();
        return exact.length() <= LONGEST_SHOWN ? exact : "about " + toDecimal().round(MathContext.DECIMAL128);
    }
}

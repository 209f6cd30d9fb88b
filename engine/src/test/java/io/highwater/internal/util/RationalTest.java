package io.highwater.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** Compares fractions with the JDK's arithmetic, on numbers from one bit to thousands. */
class RationalTest {
    private static final int ROUNDS = 3000;
    private final Random random = new Random(5);

    private BigInteger number() {
        BigInteger size = new BigInteger(1 + random.nextInt(1 << random.nextInt(12)), random);
        return random.nextBoolean() ? size : size.negate();
    }

    private Rational fraction() {
        return of(number(), number().abs().add(BigInteger.ONE));
    }

    private static Rational of(BigInteger top, BigInteger bottom) {
        return Rational.of(new BigDecimal(top)).over(Rational.of(new BigDecimal(bottom)));
    }

    private static Rational power(int base, int exponent) {
        return of(BigInteger.valueOf(base).pow(exponent), BigInteger.ONE);
    }

    private static void assertLowestTerms(BigInteger top, BigInteger bottom, Rational actual) {
        BigInteger common = top.gcd(bottom);
        assertEquals(
                List.of(top.divide(common), bottom.divide(common)), List.of(actual.numerator(), actual.denominator()));
    }

    @Test
    void theGreatestCommonDivisorIsTheJdks() {
        for (int round = 0; round < ROUNDS; round++) {
            BigInteger factor = number();
            BigInteger first = number().multiply(factor);
            BigInteger second = random.nextInt(8) == 0 ? first.add(factor) : number().multiply(factor);
            assertEquals(first.gcd(second), LongArithmetic.gcd(first, second));
        }
    }

    @Test
    void sumsAndProductsAreInLowestTerms() {
        for (int round = 0; round < ROUNDS; round++) {
            Rational shared = fraction();
            Rational x = fraction().times(shared);
            Rational y = random.nextInt(8) == 0 ? x.negated() : fraction().times(shared);
            BigInteger bottom = x.denominator().multiply(y.denominator());
            assertLowestTerms(
                    x.numerator().multiply(y.denominator()).add(y.numerator().multiply(x.denominator())),
                    bottom,
                    x.plus(y));
            assertLowestTerms(x.numerator().multiply(y.numerator()), bottom, x.times(y));
        }
    }

    @Test
    void theDoubleIsTheNearest() {
        for (int round = 0; round < ROUNDS; round++) {
            Rational x = fraction();
            double nearest = Double.parseDouble(new BigDecimal(x.numerator())
                    .divide(new BigDecimal(x.denominator()), new MathContext(1500))
                    .toString());
            assertEquals(
                    nearest,
                    x.doubleValue(),
                    Math.abs(nearest) < Double.MIN_NORMAL ? Double.MIN_VALUE : 0,
                    x.toString());
        }
    }

    @Test
    void aDecimalKeepsAllItsDigits() {
        for (int round = 0; round < ROUNDS; round++) {
            BigDecimal decimal = new BigDecimal(number(), random.nextInt(300));
            assertEquals(0, decimal.compareTo(Rational.of(decimal).toDecimal()));
        }
    }

    @Test
    void aMessageGetsAShortForm() {
        assertEquals("(/ 1 3)", Rational.ONE.over(Rational.of(3)).brief());
        assertTrue(power(3, 200).brief().startsWith("about 2.656"));
        assertEquals("a number of 100002 bits", power(2, 100_000).brief());
    }

    @Test
    void longNumbersAreChargedStoppedAndBounded() {
        Rational threes = power(3, 20_000);
        Rational sevens = power(7, 20_000);
        long before = LongArithmetic.work();
        assertEquals(Rational.ONE, threes.over(sevens).times(sevens.over(threes)));
        assertTrue(LongArithmetic.work() - before > 1_000_000);

        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> threes.over(sevens));
        } finally {
            Thread.interrupted();
        }

        Rational huge = power(2, 600_000);
        assertThrows(LongArithmetic.TooLongException.class, () -> huge.times(huge));
    }
}

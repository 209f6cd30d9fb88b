package io.highwater.internal.planning.numeric.space;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.util.Rational;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CalculatorTest {
    private static Rational fraction(SplittableRandom random) {
        long numerator = random.nextLong() >> random.nextInt(Long.SIZE);
        long denominator = random.nextBoolean() ? 1 : 1 + (random.nextLong() >>> 2 >>> random.nextInt(Long.SIZE));
        return Rational.of(numerator).over(Rational.of(denominator));
    }

    @Test
    void aSumIsExactUnlessItSaysThatItHasRounded() {
        SplittableRandom random = new SplittableRandom(0);
        int exact = 0;
        int trials = 20_000;
        for (int trial = 0; trial < trials; trial++) {
            Rounding rounding = new Rounding();
            Calculator calculator = new Calculator(rounding);
            Rational first = fraction(random);
            Rational second = fraction(random);
            Rational sum = first.plus(second);
            long word = calculator.add(calculator.word(first), calculator.word(second));
            if (rounding.hasHappened()) {
                double size = Math.abs(first.doubleValue()) + Math.abs(second.doubleValue());
                assertEquals(sum.doubleValue(), Words.toDouble(word), 1e-10 * size);
            } else {
                assertEquals(sum, Rational.of(Words.numerator(word)).over(Rational.of(Words.denominator(word))));
                assertEquals(calculator.word(sum), word);
                exact++;
            }
        }
        assertTrue(exact > trials / 5 && exact < trials * 4 / 5, exact + " were exact");
    }

    @Test
    void roundingHidesTheOrderOfASumAndTheSignOfZero() {
        assertEquals(Words.rounded(0.1 + 0.2 + 0.3), Words.rounded(0.3 + 0.2 + 0.1));
        assertEquals(Words.rounded(0.0), Words.rounded(-0.0));
        assertEquals(Words.UNDEFINED, Words.rounded(Double.POSITIVE_INFINITY));
    }
}

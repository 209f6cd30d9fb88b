package io.highwater.internal.util;

import java.math.BigInteger;

/**
 * The operations on whole numbers that {@link Rational} is made of. On long numbers they can be stopped, refuse to grow
 * without bound, and count their work for the calling thread.
 */
public final class LongArithmetic {
    /** The most bits of a product. One multiplication cannot be stopped, and at this size takes under a tenth of a second. */
    private static final int MOST_BITS = 1 << 20;

    /** Operands with at most so many bits together are short: their work is part of the caller's own estimate. */
    private static final int SHORT_BITS = 256;

    /** The leading bits from which Lehmer's method takes its quotients. */
    private static final int LEADING_BITS = 62;

    // Work, in nominal nanoseconds: of any operation, and of one round of Lehmer's method and of each word in it.
    private static final long OPERATION_WORK = 100;
    private static final long ROUND_WORK = 600;
    private static final long ROUND_WORD_WORK = 8;

    private static final ThreadLocal<long[]> WORK = new ThreadLocal<>();

    /** Says that a number would have more than {@link #MOST_BITS} bits. The message is for the user. */
    public static final class TooLongException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private TooLongException() {
            super("a result of arithmetic has over " + MOST_BITS + " bits; such numbers are not supported");
        }
    }

    private LongArithmetic() {}

    /** The work that this thread has spent on long numbers, in nominal nanoseconds. Only differences mean anything. */
    public static long work() {
        return counter()[0];
    }

    private static long[] counter() {
        if (WORK.get() == null) {
            WORK.set(new long[1]);
        }
        return WORK.get();
    }

    private static void charge(long work) {
        counter()[0] += work;
        Interrupts.poll();
    }

    private static long words(int bits) {
        return Math.max(0L, bits) / Integer.SIZE + 1;
    }

    static BigInteger multiply(BigInteger first, BigInteger second) {
        int bits = first.bitLength() + second.bitLength();
        if (bits > MOST_BITS) {
            throw new TooLongException();
        }
        if (bits > SHORT_BITS) {
            charge(OPERATION_WORK + words(first.bitLength()) * words(second.bitLength()));
        }
        return first.multiply(second);
    }

    /** The quotient, rounded towards zero. */
    static BigInteger divide(BigInteger dividend, BigInteger divisor) {
        if (divisor.equals(BigInteger.ONE)) {
            return dividend;
        }
        chargeDivision(dividend, divisor);
        return dividend.divide(divisor);
    }

    private static void chargeDivision(BigInteger dividend, BigInteger divisor) {
        if (dividend.bitLength() + divisor.bitLength() > SHORT_BITS) {
            long quotientWords = words(dividend.bitLength() - divisor.bitLength());
            charge(OPERATION_WORK + 2 * quotientWords * (2 + words(divisor.bitLength())));
        }
    }

    /**
     * The greatest common divisor, by Lehmer's method (Knuth, volume 2, algorithm 4.5.2 L). BigInteger's own takes a pass
     * over the numbers for each bit, and cannot be stopped.
     */
    static BigInteger gcd(BigInteger first, BigInteger second) {
        if (first.equals(BigInteger.ONE) || second.equals(BigInteger.ONE)) {
            return BigInteger.ONE;
        }
        BigInteger larger = first.abs().max(second.abs());
        BigInteger smaller = first.abs().min(second.abs());
        while (smaller.signum() > 0 && larger.bitLength() > LEADING_BITS) {
            long[] factors = leadingSteps(larger, smaller);
            BigInteger next;
            if (factors[1] == 0) {
                chargeDivision(larger, smaller);
                next = larger.remainder(smaller);
                larger = smaller;
            } else {
                next = combine(factors[2], larger, factors[3], smaller);
                larger = combine(factors[0], larger, factors[1], smaller);
            }
            smaller = next;
            charge(ROUND_WORK + ROUND_WORD_WORK * words(larger.bitLength()));
        }
        return larger.gcd(smaller);
    }

    /** The matrix, by rows, of as many of Euclid's steps as the leading bits of the two numbers decide. */
    private static long[] leadingSteps(BigInteger larger, BigInteger smaller) {
        int shift = larger.bitLength() - LEADING_BITS;
        long x = larger.shiftRight(shift).longValue();
        long y = smaller.shiftRight(shift).longValue();
        long[] m = {1, 0, 0, 1};
        while (y + m[2] != 0 && y + m[3] != 0 && (x + m[0]) / (y + m[2]) == (x + m[1]) / (y + m[3])) {
            long quotient = (x + m[0]) / (y + m[2]);
            m = new long[] {m[2], m[3], m[0] - quotient * m[2], m[1] - quotient * m[3]};
            long rest = x - quotient * y;
            x = y;
            y = rest;
        }
        return m;
    }

    private static BigInteger combine(long first, BigInteger x, long second, BigInteger y) {
        return x.multiply(BigInteger.valueOf(first)).add(y.multiply(BigInteger.valueOf(second)));
    }
}

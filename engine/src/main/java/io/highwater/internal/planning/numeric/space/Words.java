package io.highwater.internal.planning.numeric.space;

/**
 * A number in 64 bits. A value that is exact has one form only, so that equal states have equal bits.
 *
 * <pre>
 * 00 or 11 | ...                                       a whole number, from -2^62 to 2^62 - 1
 * 01       | numerator: 34 bits | denominator: 28 bits a fraction in lowest terms
 * 10       | the first 62 bits of a double             a rounded number, with 41 significant bits
 * </pre>
 */
public final class Words {
    private static final long FRACTION = 1L << 62;
    private static final long ROUNDED = 1L << 63;
    private static final int DENOMINATOR_BITS = 28;
    private static final int NUMERATOR_BITS = 34;

    /** How many bits of a double are rounded away. */
    private static final int DROPPED_BITS = 12;

    /** No value. It reads as NaN. */
    public static final long UNDEFINED = ROUNDED | Double.doubleToLongBits(Double.NaN) >>> 2;

    /** Not a number either: it marks the state that an operator leads to when one of its updates fails. */
    static final long FAILED = UNDEFINED + 1;

    private Words() {}

    public static boolean isWhole(long word) {
        return word << 1 >> 1 == word;
    }

    static boolean isRounded(long word) {
        return word >>> 62 == 2;
    }

    /** Whether a fraction in lowest terms has an exact form. */
    static boolean fits(long numerator, long denominator) {
        return denominator == 1
                ? isWhole(numerator)
                : denominator >> DENOMINATOR_BITS == 0 && numerator << -NUMERATOR_BITS >> -NUMERATOR_BITS == numerator;
    }

    /** The word for a fraction that {@link #fits}. */
    static long exact(long numerator, long denominator) {
        return denominator == 1 ? numerator : FRACTION | numerator << -NUMERATOR_BITS >>> 2 | denominator;
    }

    /** The nearest rounded number, or {@link #UNDEFINED} beyond the range of doubles. */
    static long rounded(double value) {
        if (!(Math.abs(value) < Double.MAX_VALUE / 2)) {
            return UNDEFINED;
        }
        long bits = value == 0 ? 0 : Double.doubleToLongBits(value) + (1L << (DROPPED_BITS - 1));
        return ROUNDED | (bits & -(1L << DROPPED_BITS)) >>> 2;
    }

    /** The numerator of an exact word. */
    static long numerator(long word) {
        return isWhole(word) ? word : word << 2 >> -NUMERATOR_BITS;
    }

    static long denominator(long word) {
        return isWhole(word) ? 1 : word & ((1L << DENOMINATOR_BITS) - 1);
    }

    public static double toDouble(long word) {
        if (isWhole(word)) {
            return (double) word;
        }
        return isRounded(word)
                ? Double.longBitsToDouble(word << 2)
                : (double) numerator(word) / (double) denominator(word);
    }
}

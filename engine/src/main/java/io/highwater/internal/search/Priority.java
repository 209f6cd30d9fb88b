package io.highwater.internal.search;

/**
 * Orders states by a real f, and then by low h, in one int that is not negative:
 *
 * <pre>
 * [level: the first 24 bits of f as a float | 7 bits of h / f]
 * </pre>
 *
 * <p>Whole values of f up to 2^17 have a <em>level</em> each. Others share one if they differ by less than a part in 65,000.
 */
public final class Priority {
    private static final int TIE_BITS = 7;
    private static final double TIES = (1 << TIE_BITS) - 0.5;

    private Priority() {}

    /** The priority for {@code 0 <= h <= f}. */
    public static int of(double f, double h) {
        return (Float.floatToRawIntBits(roundDown(f)) & (-1 << TIE_BITS)) | (int) (TIES * (h / f));
    }

    public static int levelOf(int priority) {
        return priority >>> TIE_BITS;
    }

    /** The least f of a level. */
    public static double leastF(int level) {
        return Float.intBitsToFloat(level << TIE_BITS);
    }

    /** The largest float that is not above a value, which is not negative. */
    public static float roundDown(double value) {
        float nearest = (float) value;
        return nearest <= value ? nearest : Math.nextDown(nearest);
    }
}

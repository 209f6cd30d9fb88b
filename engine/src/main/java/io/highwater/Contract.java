package io.highwater;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The checks of the numbers that a {@link SearchProblem} gives, and the words for a failed check. */
final class Contract {
    /** A double holds every whole number below this, so sums that stay below it are exact. */
    static final long EXACT_LIMIT = 1L << 53;

    /** No path can have enough moves of this cost for their sum to overflow. */
    private static final double MOST_COST = 1e290;

    private static final int LONGEST_TEXT = 200;

    private Contract() {}

    static double realCost(double cost, @Nullable Object move) {
        if (!(cost >= 0 && cost <= MOST_COST)) {
            throw new IllegalStateException(
                    "the move " + show(move) + " has the cost " + show(cost) + ", outside 0 to " + MOST_COST);
        }
        return cost;
    }

    static double wholeCost(long cost, @Nullable Object move) {
        if (cost < 0 || cost >= EXACT_LIMIT) {
            throw new IllegalStateException("the move " + show(move) + " has the cost " + cost + ", outside 0 to 2^53");
        }
        return (double) cost;
    }

    /** Checks an estimate or a lower bound. Adding zero makes a negative zero positive. */
    static double distance(double value, String method, Object state) {
        if (!(value >= 0)) {
            throw new IllegalStateException(
                    method + " gave " + value + " for " + show(state) + ", but must give 0 or more");
        }
        return value + 0.0;
    }

    /** A state, a label or a number as short text. */
    static String show(@Nullable Object value) {
        if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < EXACT_LIMIT) {
            return Long.toString(number.longValue());
        }
        // Wrapping it shows the content of an array of any type.
        String wrapped = Arrays.deepToString(new Object[] {value});
        int length = wrapped.length() - 2;
        return wrapped.substring(1, 1 + Math.min(LONGEST_TEXT, length)) + (length > LONGEST_TEXT ? "..." : "");
    }
}

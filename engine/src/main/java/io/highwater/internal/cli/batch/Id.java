package io.highwater.internal.cli.batch;

import java.math.BigDecimal;

/**
 * A request's id: a JSON number or string.
 *
 * @param text of a JSON number, or the content of a string
 */
record Id(String text, boolean isNumber) {
    static Id of(long number) {
        return new Id(Long.toString(number), true);
    }

    /** Equal for ids that are the same JSON value, as 1 and 1.0 are, and 1 and "1" are not. */
    String key() {
        if (!isNumber) {
            return '"' + text;
        }
        try {
            return new BigDecimal(text).stripTrailingZeros().toString();
        } catch (NumberFormatException | ArithmeticException e) {
            // Its exponent is out of range.
            return text;
        }
    }
}

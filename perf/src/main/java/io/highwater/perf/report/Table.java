package io.highwater.perf.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A table in no particular format. A cell is text, a number, or null where there is no figure.
 *
 * @param id the name of its CSV file
 * @param note how to read it
 */
public record Table(String id, String title, String note, List<String> header, List<List<@Nullable Object>> rows) {
    public Table(String id, String title, String note, List<String> header) {
        this(id, title, note, header, new ArrayList<>());
    }

    /** Starts a row, which the caller may extend. */
    public List<@Nullable Object> addRow(@Nullable Object... cells) {
        List<@Nullable Object> row = new ArrayList<>(Arrays.asList(cells));
        rows.add(row);
        return row;
    }

    boolean isText(int column) {
        return rows.stream().anyMatch(row -> row.get(column) instanceof String);
    }

    /** A cell as people read it: three significant digits, but every digit of a large number. */
    static String display(@Nullable Object cell) {
        if (!(cell instanceof Number number)) {
            return cell == null ? "-" : cell.toString();
        }
        double value = number.doubleValue();
        return value >= 1000 ? String.format(Locale.ROOT, "%,.0f", value) : rounded(value, value >= 100 ? 4 : 3);
    }

    static String rounded(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}

package io.highwater.perf.report;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a table as RFC 4180 CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[-=+@\\t\\r]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\\r\\n]");
    private static final int DIGITS = 12;

    private Csv() {}

    static String of(Table table) {
        return line(table.header()) + table.rows().stream().map(Csv::line).collect(Collectors.joining());
    }

    private static String line(List<? extends @Nullable Object> cells) {
        return cells.stream().map(Csv::field).collect(Collectors.joining(",", "", "\r\n"));
    }

    private static String field(@Nullable Object cell) {
        if (cell instanceof Number number) {
            return Table.rounded(number.doubleValue(), DIGITS);
        }
        String text = cell == null ? "" : cell.toString();
        String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}

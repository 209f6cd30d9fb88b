package io.highwater.perf.experiment;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a plan file says of itself.
 *
 * @param length the number of its steps
 * @param statedCost the cost in its closing {@code ; cost = N} line; null without that line
 */
record PlanText(long length, @Nullable BigDecimal statedCost) {
    /** A pattern for a cost, with one group. */
    static final String DECIMAL = "(-?\\d{1,100}(?:\\.\\d{1,100})?)";

    private static final Pattern COST = Pattern.compile(";\\s*cost = " + DECIMAL + "(?:\\s.*)?");

    static PlanText read(Path file) throws IOException {
        long length = 0;
        BigDecimal cost = null;
        try (BufferedReader reader = Logs.open(file)) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                String text = line.strip();
                Matcher closing = COST.matcher(text);
                if (closing.matches()) {
                    cost = new BigDecimal(closing.group(1));
                } else if (!text.isEmpty() && !text.startsWith(";")) {
                    length++;
                }
            }
        }
        return new PlanText(length, cost);
    }
}

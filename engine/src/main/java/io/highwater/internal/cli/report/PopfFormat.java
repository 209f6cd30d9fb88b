package io.highwater.internal.cli.report;

import io.highwater.Plan;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;

/**
 * A plan as POPF prints it, for the programs that parse that: PlanSys2's and ROSPlan's plugins. They need the two heading lines, a
 * duration on every step, and no other line after the heading.
 */
final class PopfFormat {
    /** What each step of a sequential plan takes. */
    private static final BigDecimal INSTANT = new BigDecimal("0.001");

    private PopfFormat() {}

    static void write(Plan plan, double seconds, Appendable out) throws IOException {
        out.append(";;;; Solution Found\n; Cost: ")
                .append(Report.cost(plan))
                .append("\n; Time ")
                .append(Report.formatSeconds(seconds))
                .append('\n');
        List<BigDecimal> starts = plan.startTimes();
        List<BigDecimal> durations = plan.durations();
        for (int step = 0; step < plan.steps().size(); step++) {
            BigDecimal start = starts.isEmpty() ? INSTANT.multiply(BigDecimal.valueOf(step)) : starts.get(step);
            BigDecimal duration = starts.isEmpty() ? INSTANT : durations.get(step);
            out.append(start.toPlainString())
                    .append(": (")
                    .append(plan.steps().get(step))
                    .append(")  [")
                    .append(duration.toPlainString())
                    .append("]\n");
        }
    }
}

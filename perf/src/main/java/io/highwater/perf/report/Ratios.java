package io.highwater.perf.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The tables that compare each configuration with the baseline, task by task. */
record Ratios(Results results, Pairing pairing) {
    private static final List<Measure> COMPARED =
            List.of(Measure.RATE, Measure.WALL_TIME, Measure.PLAN_COST, Measure.FIRST_PLAN);

    Table summary() {
        Table table = new Table(
                "ratios",
                "Ratios against " + pairing.baseline(),
                "Each configuration's figure divided by the baseline's, over " + pairing.describe()
                        + ". Rates include runs that ended at a limit; the rest need a plan from both sides, and wall time"
                        + " also that both ended within their limits.",
                List.of("configuration", "measure", "tasks", "geometric mean", "minimum", "maximum", "minimum on"));
        for (String name : pairing.others(results)) {
            for (Measure measure : COMPARED) {
                Map<Double, String> tasksByRatio = new TreeMap<>();
                List<Double> ratios = new ArrayList<>();
                for (String task : results.tasks()) {
                    Double ratio = ratio(name, task, measure);
                    if (ratio != null) {
                        ratios.add(ratio);
                        tasksByRatio.putIfAbsent(ratio, task);
                    }
                }
                if (ratios.isEmpty()) {
                    table.addRow(name, measure.label, 0, null, null, null, null);
                } else {
                    Double min = Collections.min(ratios);
                    table.addRow(
                            name,
                            measure.label,
                            ratios.size(),
                            Measure.mean(ratios),
                            min,
                            Collections.max(ratios),
                            tasksByRatio.get(min));
                }
            }
        }
        return table;
    }

    Table byTask() {
        Table table = new Table(
                "ratios-by-task",
                "Ratios by task",
                "Against " + pairing.baseline() + ". A ratio is shown only where it counts towards the means.",
                List.of(
                        "configuration",
                        "task",
                        "outcome",
                        "baseline outcome",
                        "evaluations/s",
                        "baseline evaluations/s",
                        "rate ratio",
                        "wall time ratio",
                        "plan cost ratio",
                        "first plan ratio"));
        for (String name : pairing.others(results)) {
            for (String task : results.tasks()) {
                Sample ours = results.sample(name, task);
                Sample base = results.sample(pairing.baseline(), task);
                List<@Nullable Object> row = table.addRow(
                        name, task, ours.outcomes(), base.outcomes(), ours.mean(Measure.RATE), base.mean(Measure.RATE));
                COMPARED.forEach(measure -> row.add(ratio(name, task, measure)));
            }
        }
        return table;
    }

    /** A configuration's figure on a task divided by the baseline's; null where the two do not compare. */
    @Nullable
    Double ratio(String configuration, String task, Measure measure) {
        Sample ours = results.sample(configuration, task);
        Sample base = results.sample(pairing.baseline(), task);
        Double numerator = ours.mean(measure);
        Double denominator = base.mean(measure);
        boolean comparable = switch (measure) {
            case RATE -> true;
            case WALL_TIME, WORK -> ours.finished() && base.finished();
            default -> ours.solved() && base.solved();
        };
        if (numerator == null || denominator == null || !comparable || !pairing.longEnough(ours, base)) {
            return null;
        }
        return numerator / denominator;
    }
}

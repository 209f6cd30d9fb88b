package io.highwater.perf.report;

import io.highwater.perf.results.RunRecord;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables that compare configurations by their work: the nominal seconds that Highwater counts by a model of the
 * task, and that do not depend on the host. Configurations that report no work have no rows.
 */
record Work(Results results, Pairing pairing) {
    private static final List<Double> ROUND_AMOUNTS = List.of(0.01, 0.1, 1.0, 10.0, 100.0, 1000.0);

    Table summary() {
        Table table = new Table(
                "work",
                "Work against " + pairing.baseline(),
                "Work is nominal time on Highwater's work clock. The ratio is a geometric mean over "
                        + pairing.describe()
                        + ", if both solved them before a limit. The last column is search time over"
                        + " work, which tells how fast the host and the code are.",
                List.of(
                        "configuration",
                        "work limit (s)",
                        "coverage",
                        "both solved",
                        "work ratio",
                        "less",
                        "equal",
                        "more",
                        "seconds per work"));
        Ratios against = new Ratios(results, pairing);
        for (String name : configurations()) {
            List<Double> ratios = results.tasks().stream()
                    .map(task -> against.ratio(name, task, Measure.WORK))
                    .filter(Objects::nonNull)
                    .toList();
            table.addRow(
                    name,
                    results.records(name).get(0).limits().work(),
                    results.coverage(name, results.tasks()),
                    ratios.size(),
                    Measure.mean(ratios),
                    ratios.stream().filter(ratio -> ratio < 1).count(),
                    ratios.stream().filter(ratio -> ratio == 1).count(),
                    ratios.stream().filter(ratio -> ratio > 1).count(),
                    secondsPerWork(name));
        }
        return table;
    }

    /** A ratio of sums, so that long runs weigh most: a short one is mostly the JVM's warm-up. */
    private @Nullable Double secondsPerWork(String configuration) {
        double seconds = 0;
        double work = 0;
        for (RunRecord run : results.records(configuration)) {
            Double searched = Measure.SEARCH_TIME.of(run);
            Double done = Measure.WORK.of(run);
            if (searched != null && done != null) {
                seconds += searched;
                work += done;
            }
        }
        return work == 0 ? null : seconds / work;
    }

    Table coverage() {
        Table table = new Table(
                "coverage-by-work",
                "Coverage by work",
                "Tasks solved by runs that took at most so much work in all, averaged over repeats.",
                Stream.concat(Stream.of("work (s)"), configurations().stream()).toList());
        List<Progress> curves = configurations().stream()
                .map(name -> Progress.coverageByWork(results, name))
                .toList();
        double shown = 0;
        for (double amount : ROUND_AMOUNTS) {
            double last = shown;
            if (curves.stream().anyMatch(curve -> curve.gainsAfter(last))) {
                List<@Nullable Object> row = table.addRow(amount);
                curves.forEach(curve -> row.add(curve.after(amount)));
            }
            shown = amount;
        }
        return table;
    }

    private List<String> configurations() {
        return results.configurations().stream().filter(results::hasWork).toList();
    }
}

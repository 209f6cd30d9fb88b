package io.highwater.perf.simulation;

import io.highwater.perf.report.Table;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Sums up the observations of all tasks. */
public final class SimulationTables {
    private SimulationTables() {}

    /** The rates, the gains and the wasted work. The observations hold every setting once for each task. */
    public static List<Table> of(List<Setting> settings, List<Observation> observations, double waitMillis) {
        Table rates = new Table(
                "rates",
                "Simulation: evaluation rate",
                "States evaluated a second: geometric means over " + observations.size() / settings.size()
                        + " task(s). Each evaluation is a wait of " + waitMillis + " ms around the true FF value. The"
                        + " ceiling is the rate of workers that do nothing else.",
                List.of("rule", "workers", "no SGE", "SGE", "SGE and look-ahead", "ceiling"));
        Table gains = new Table(
                "gains",
                "Simulation: what SGE and look-ahead add",
                "Ratios of the rates above. The paper's were measured on real cores, over its own tasks.",
                List.of("rule", "workers", "SGE / no SGE", "in the paper", "look-ahead / SGE alone"));
        Table work = new Table(
                "work",
                "Simulation: computations of h for each state evaluated",
                "Above 1, workers computed the same state at once, or looked ahead in vain.",
                List.of("rule", "workers", "no SGE", "SGE", "SGE and look-ahead"));
        for (Setting row : settings) {
            if (row.variant() == Setting.Variant.PLAIN) {
                Means rate = Means.of(observations, row, Observation::rate);
                Means cost = Means.of(observations, row, Observation::computationsPerState);
                String rule = row.rule().name().toLowerCase(Locale.ROOT);
                int workers = row.workers();
                rates.addRow(rule, workers, rate.plain, rate.sge, rate.lookAhead, workers / waitMillis * 1000);
                gains.addRow(
                        rule,
                        workers,
                        rate.sge / rate.plain,
                        Paper.sgeGain(row.rule(), workers),
                        rate.lookAhead / rate.sge);
                work.addRow(rule, workers, cost.plain, cost.sge, cost.lookAhead);
            }
        }
        return List.of(rates, gains, work);
    }

    /** One figure's geometric mean in each variant of a rule and a number of workers. */
    private record Means(double plain, double sge, double lookAhead) {
        static Means of(List<Observation> observations, Setting row, ToDoubleFunction<Observation> figure) {
            ToDoubleFunction<Setting.Variant> mean = variant -> Math.exp(observations.stream()
                    .filter(run -> run.setting().equals(new Setting(row.rule(), row.workers(), variant)))
                    .mapToDouble(run -> Math.log(figure.applyAsDouble(run)))
                    .average()
                    .orElseThrow());
            return new Means(
                    mean.applyAsDouble(Setting.Variant.PLAIN),
                    mean.applyAsDouble(Setting.Variant.SGE),
                    mean.applyAsDouble(Setting.Variant.LOOK_AHEAD));
        }
    }
}

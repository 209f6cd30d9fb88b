package io.highwater.perf.simulation;

import io.highwater.perf.report.Averages;
import io.highwater.perf.report.Table;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Sums up the observations of all tasks. */
public final class SimulationTables {
    private SimulationTables() {}

    /**
     * The rates, the gains and the wasted work, and the speed-ups if one worker is among the settings.
     * The observations hold every setting once for each task.
     */
    public static List<Table> of(List<Setting> settings, List<Observation> observations, Durations durations) {
        Table rates = new Table(
                "rates",
                "Simulation: evaluation rate",
                "States evaluated a second: geometric means over " + observations.size() / settings.size()
                        + " task(s). Finding the true FF values of up to " + durations.lanes() + " state(s) lasts "
                        + durations.vectorNanos() / 1e6 + " ms, and generating a successor at least "
                        + durations.successorNanos() / 1e6
                        + " ms. The ceiling is the rate of workers that only evaluate.",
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
        Table speedUps = new Table(
                "speed-ups",
                "Simulation: rate over that of one worker",
                "The one worker has the same rule, and looks ahead only in the last column.",
                List.of("rule", "workers", "no SGE", "SGE", "SGE and look-ahead"));
        for (Setting row : settings) {
            if (row.variant() == Setting.Variant.PLAIN) {
                Means rate = Means.of(observations, row, Observation::rate);
                Means cost = Means.of(observations, row, Observation::computationsPerState);
                String rule = row.rule().name().toLowerCase(Locale.ROOT);
                int workers = row.workers();
                rates.addRow(rule, workers, rate.plain, rate.sge, rate.lookAhead, workers * durations.ceiling());
                gains.addRow(
                        rule,
                        workers,
                        rate.sge / rate.plain,
                        Paper.sgeGain(row.rule(), workers),
                        rate.lookAhead / rate.sge);
                work.addRow(rule, workers, cost.plain, cost.sge, cost.lookAhead);
                Setting alone = new Setting(row.rule(), 1, row.variant());
                if (workers > 1 && settings.contains(alone)) {
                    Means one = Means.of(observations, alone, Observation::rate);
                    speedUps.addRow(
                            rule, workers, rate.plain / one.plain, rate.sge / one.sge, rate.lookAhead / one.lookAhead);
                }
            }
        }
        return speedUps.rows().isEmpty() ? List.of(rates, gains, work) : List.of(rates, gains, work, speedUps);
    }

    /** One figure's geometric mean in each variant of a rule and a number of workers. */
    private record Means(double plain, double sge, double lookAhead) {
        static Means of(List<Observation> observations, Setting row, ToDoubleFunction<Observation> figure) {
            ToDoubleFunction<Setting.Variant> mean = variant -> Averages.geometricMean(
                    observations.stream()
                            .filter(run -> run.setting().equals(new Setting(row.rule(), row.workers(), variant)))
                            .toList(),
                    figure);
            return new Means(
                    mean.applyAsDouble(Setting.Variant.PLAIN),
                    mean.applyAsDouble(Setting.Variant.SGE),
                    mean.applyAsDouble(Setting.Variant.LOOK_AHEAD));
        }
    }
}

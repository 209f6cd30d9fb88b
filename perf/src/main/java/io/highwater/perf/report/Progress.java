package io.highwater.perf.report;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import io.highwater.perf.results.TimedPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/**
 * A score that a configuration gains as its runs go on: the sum over the tasks, averaged over repeats.
 *
 * @param gains what is added at each time, in seconds from the start of a run
 */
record Progress(SortedMap<Double, Double> gains) {
    /** A task scores 1 from its first plan on. */
    static Progress coverage(Results results, String configuration) {
        return of(results, configuration, (task, plan) -> 1);
    }

    /** A task scores the lowest cost of any run in the report, divided by the lowest that this run has so far. */
    static Progress quality(Results results, String configuration) {
        Map<String, Double> best = new HashMap<>();
        for (RunRecord run : results.records()) {
            Double cost = Measure.PLAN_COST.of(run);
            if (cost != null) {
                best.merge(run.task().name(), cost, Math::min);
            }
        }
        return of(results, configuration, (task, plan) -> {
            Double cost = Measure.cost(plan);
            return cost == null ? 0 : best.getOrDefault(task, 0.0) / cost;
        });
    }

    /** A task scores 1 once the work of the run that solved it is done. Times are those of the work clock. */
    static Progress coverageByWork(Results results, String configuration) {
        SortedMap<Double, Double> gains = new TreeMap<>();
        for (String task : results.tasks()) {
            List<RunRecord> runs = results.sample(configuration, task).runs();
            for (RunRecord run : runs) {
                Double work = Measure.WORK.of(run);
                if (work != null && run.outcome() == Outcome.SOLVED) {
                    gains.merge(work, 1.0 / runs.size(), Double::sum);
                }
            }
        }
        return new Progress(gains);
    }

    private static Progress of(Results results, String configuration, ToDoubleBiFunction<String, TimedPlan> scoring) {
        SortedMap<Double, Double> gains = new TreeMap<>();
        for (String task : results.tasks()) {
            List<RunRecord> runs = results.sample(configuration, task).runs();
            for (RunRecord run : runs) {
                double reached = 0;
                for (TimedPlan plan : run.plans()) {
                    double score = scoring.applyAsDouble(task, plan);
                    if (score > reached) {
                        gains.merge(plan.seconds(), (score - reached) / runs.size(), Double::sum);
                        reached = score;
                    }
                }
            }
        }
        return new Progress(gains);
    }

    boolean gainsAfter(double seconds) {
        return !gains.isEmpty() && gains.lastKey() > seconds;
    }

    double after(double seconds) {
        return gains.headMap(Math.nextUp(seconds)).values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }
}

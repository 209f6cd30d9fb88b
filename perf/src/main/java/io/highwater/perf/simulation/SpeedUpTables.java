package io.highwater.perf.simulation;

import io.highwater.perf.report.Averages;
import io.highwater.perf.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Sums up the agile search's times to a plan. */
public final class SpeedUpTables {
    private SpeedUpTables() {}

    /** The speed-ups, and the extra work. The runs hold each task on each number of workers, of which one is 1. */
    public static List<Table> of(List<TimeToPlan> runs) {
        return List.of(
                table(
                        "speed-up",
                        "Simulation: agile's speed-up in time to a plan",
                        "The median seconds of one worker, and that time over the median of more workers.",
                        runs,
                        TimeToPlan::seconds,
                        -1),
                table(
                        "work",
                        "Simulation: agile's computations of h",
                        "The median count of one worker, and the median of more workers as a multiple of it.",
                        runs,
                        TimeToPlan::computed,
                        1));
    }

    /** A cell is a figure's median over that of one worker, to the given power. */
    private static Table table(
            String id,
            String title,
            String note,
            List<TimeToPlan> runs,
            ToDoubleFunction<TimeToPlan> figure,
            int power) {
        List<String> tasks = runs.stream().map(TimeToPlan::task).distinct().toList();
        int[] workers = runs.stream()
                .mapToInt(TimeToPlan::workers)
                .filter(count -> count > 1)
                .distinct()
                .sorted()
                .toArray();
        List<String> header = new ArrayList<>(List.of("task", "1 worker"));
        for (int count : workers) {
            header.add(count + " workers");
        }
        Table table = new Table(id, title, note, header);
        double[] logSums = new double[workers.length];
        for (String task : tasks) {
            double alone = median(runs, task, 1, figure);
            List<@Nullable Object> row = table.addRow(task, alone);
            for (int column = 0; column < workers.length; column++) {
                double ratio = Math.pow(median(runs, task, workers[column], figure) / alone, power);
                row.add(ratio);
                logSums[column] += Math.log(ratio);
            }
        }
        List<@Nullable Object> means = table.addRow("geometric mean", null);
        for (double logSum : logSums) {
            means.add(Math.exp(logSum / tasks.size()));
        }
        return table;
    }

    private static double median(List<TimeToPlan> runs, String task, int workers, ToDoubleFunction<TimeToPlan> figure) {
        return Averages.median(
                runs.stream()
                        .filter(run -> run.task().equals(task) && run.workers() == workers)
                        .toList(),
                figure);
    }
}

package io.highwater.perf.report;

import static java.util.Objects.requireNonNullElse;

import io.highwater.perf.results.Outcome;
import io.highwater.perf.results.RunRecord;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** How many tasks each configuration has solved by a given wall time. */
final class CoveragePlot {
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777");
    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");

    private CoveragePlot() {}

    static String section(Results results) {
        DoubleSummaryStatistics times = results.records().stream()
                .flatMapToDouble(
                        run -> DoubleStream.of(seconds(run), run.limits().seconds())
                                .map(time -> Math.min(time, run.limits().seconds())))
                .summaryStatistics();
        Axis time = Axis.enclosing("wall time (s)", times);
        Plot plot = new Plot(time, Axis.counting("tasks solved", results.tasks().size()), 2.4);
        StringBuilder legend = new StringBuilder("<ul class=\"legend\">\n");
        for (int i = 0; i < results.configurations().size(); i++) {
            String name = results.configurations().get(i);
            String style = "class=\"series\" stroke=\"" + COLOURS.get(i % COLOURS.size()) + "\" stroke-dasharray=\""
                    + DASHES.get(i / COLOURS.size() % DASHES.size()) + "\"";
            plot.line(style, steps(results, name, time.min()));
            legend.append("<li><svg width=\"30\" height=\"10\"><polyline " + style + " points=\"0,5 30,5\"/></svg> "
                    + Html.escape(name) + "</li>\n");
        }
        return Html.section(
                "Coverage over time",
                "Each line ends at its configuration's time limit.",
                "<div class=\"plots\">\n" + plot.figure("tasks solved within a time") + legend + "</ul></div>\n");
    }

    /** The corners of the staircase. Each of a task's repeats adds its share of one. */
    private static List<Plot.Point> steps(Results results, String configuration, double start) {
        Map<Double, Double> gains = new TreeMap<>();
        double limit = start;
        for (String task : results.tasks()) {
            List<RunRecord> runs = results.sample(configuration, task).runs();
            for (RunRecord run : runs) {
                limit = run.limits().seconds();
                if (run.outcome() == Outcome.SOLVED) {
                    gains.merge(seconds(run), 1.0 / runs.size(), Double::sum);
                }
            }
        }
        List<Plot.Point> points = new ArrayList<>(List.of(new Plot.Point(start, 0)));
        double solved = 0;
        for (Map.Entry<Double, Double> gain : gains.entrySet()) {
            points.add(new Plot.Point(gain.getKey(), solved));
            solved += gain.getValue();
            points.add(new Plot.Point(gain.getKey(), solved));
        }
        points.add(new Plot.Point(limit, solved));
        return points;
    }

    private static double seconds(RunRecord run) {
        return requireNonNullElse(Measure.WALL_TIME.of(run), run.limits().seconds());
    }
}

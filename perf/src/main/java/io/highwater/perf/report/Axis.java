package io.highwater.perf.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A plot's axis: its label, its ticks from first to last, and whether it is logarithmic. */
record Axis(String label, List<Double> ticks, boolean logarithmic) {
    /** Whole powers of ten that enclose the values, which must be positive. */
    static Axis enclosing(String label, DoubleSummaryStatistics values) {
        int low = (int) Math.floor(Math.log10(values.getMin()));
        int high = Math.max(low + 1, (int) Math.ceil(Math.log10(values.getMax())));
        return new Axis(
                label,
                IntStream.rangeClosed(low, high)
                        .mapToObj(power -> Math.pow(10, power))
                        .toList(),
                true);
    }

    /** From zero to at least {@code max}, in round steps. */
    static Axis counting(String label, int max) {
        int step = 1;
        for (int i = 0; step * 8 < max; i++) {
            step = i % 3 == 1 ? step * 5 / 2 : step * 2;
        }
        List<Double> ticks = new ArrayList<>();
        for (int tick = 0; tick < max + step; tick += step) {
            ticks.add((double) tick);
        }
        return new Axis(label, ticks, false);
    }

    double min() {
        return ticks.get(0);
    }

    double max() {
        return ticks.get(ticks.size() - 1);
    }

    /** Where a value lies, from 0 at the first tick to 1 at the last. */
    double fraction(double value) {
        return logarithmic ? Math.log(value / min()) / Math.log(max() / min()) : (value - min()) / (max() - min());
    }

    static String tickLabel(double tick) {
        int thousands = tick < 1000 ? 0 : Math.min(3, (int) Math.log10(tick) / 3);
        return Table.rounded(tick / Math.pow(1000, thousands), 3)
                + List.of("", "k", "M", "G").get(thousands);
    }
}

package io.highwater.perf.report;

import java.util.Collection;
import java.util.function.ToDoubleFunction;

/** Averages of one figure over items, of which there is at least one. */
public final class Averages {
    private Averages() {}

    public static <T> double median(Collection<T> items, ToDoubleFunction<T> figure) {
        double[] sorted = items.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static <T> double geometricMean(Collection<T> items, ToDoubleFunction<T> figure) {
        // Dividing by the first keeps the mean of equal values exact, which a threshold may depend on.
        double first = figure.applyAsDouble(items.iterator().next());
        double logs = items.stream()
                .mapToDouble(item -> Math.log(figure.applyAsDouble(item) / first))
                .sum();
        return first * Math.exp(logs / items.size());
    }
}

package io.highwater.internal.planning.numeric.space;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.numeric.task.Comparison;
import io.highwater.internal.planning.numeric.task.Linear;
import io.highwater.internal.planning.numeric.task.NumericTask;
import io.highwater.internal.planning.numeric.task.Trends;
import io.highwater.internal.util.Rational;
import org.jspecify.annotations.Nullable;

/**
 * The point past which a fluent with a {@linkplain Trends trend} decides nothing more: every comparison that reads it has its
 * final truth value there. States keep the fluent at that point once it gets there, so they need not differ by it.
 *
 * @param word a whole number of the fluent's units
 * @param trend 1 or -1
 */
record Saturation(long word, int trend) {
    /** A point further out is left alone, so that doubles compare with it exactly. */
    private static final long FARTHEST = 1L << 40;

    /** The word that a state keeps for a value. */
    long limit(long value) {
        return trend * Words.toDouble(value) >= (double) (trend * word) ? word : value;
    }

    /** For each fluent its saturation, or null if its value may always matter. */
    static @Nullable Saturation[] of(NumericTask task, Fluents fluents, Trends trends) {
        // For each fluent the farthest value that matters, times its trend. Null if there is none.
        @Nullable Rational[] farthest = new Rational[task.fluentCount()];
        @Nullable Rational[] initial = task.initialValues().toArray(new Rational[0]);
        for (int fluent = 0; fluent < farthest.length; fluent++) {
            if (trends.of(fluent) != 0 && !fluents.isReadInFull(fluent)) {
                farthest[fluent] = requireNonNull(initial[fluent]).times(Rational.of(trends.of(fluent)));
            }
        }
        for (Comparison comparison : task.comparisons()) {
            Linear margin = comparison.linear();
            boolean hasTrend = margin != null && trends.of(margin) != 0;
            Rational start = hasTrend ? comparison.margin().value(initial) : null;
            for (int fluent : comparison.margin().fluents()) {
                Rational known = farthest[fluent];
                farthest[fluent] = null;
                if (known != null && margin != null && start != null) {
                    // Where this fluent alone takes the margin to zero. The others can only get it there sooner.
                    Rational root = requireNonNull(initial[fluent])
                            .minus(requireNonNull(start.over(margin.coefficient(fluent))))
                            .times(Rational.of(trends.of(fluent)));
                    farthest[fluent] = root.compare(known) > 0 ? root : known;
                }
            }
        }
        @Nullable Saturation[] saturations = new Saturation[farthest.length];
        for (int fluent = 0; fluent < farthest.length; fluent++) {
            Rational last = farthest[fluent];
            long units =
                    last == null ? FARTHEST : last.times(fluents.scale(fluent)).ceiling();
            if (-FARTHEST < units && units < FARTHEST) {
                saturations[fluent] = new Saturation(trends.of(fluent) * (units + 1), trends.of(fluent));
            }
        }
        return saturations;
    }
}

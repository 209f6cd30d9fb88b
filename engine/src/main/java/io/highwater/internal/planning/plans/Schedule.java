package io.highwater.internal.planning.plans;

import io.highwater.internal.util.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When the steps of a temporal plan happen.
 *
 * @param durations null for an instantaneous step
 */
public record Schedule(List<Rational> starts, List<@Nullable Rational> durations) {
    private static final int DECIMALS = 3;

    /** A time with three decimals, or with more if it has more. */
    public static BigDecimal decimal(Rational time) {
        BigDecimal exact = time.toDecimal();
        return exact.scale() < DECIMALS ? exact.setScale(DECIMALS) : exact;
    }

    public static String text(Rational time) {
        return decimal(time).toPlainString();
    }

    /** When the last step ends. */
    public Rational makespan() {
        Rational last = Rational.ZERO;
        for (int step = 0; step < starts.size(); step++) {
            Rational duration = durations.get(step);
            Rational end =
                    duration == null ? starts.get(step) : starts.get(step).plus(duration);
            last = end.compare(last) > 0 ? end : last;
        }
        return last;
    }

    /** The plan with the given steps at these times. */
    public WrittenPlan of(List<String> names) {
        List<WrittenPlan.Step> steps = new ArrayList<>();
        for (String name : names) {
            int step = steps.size();
            steps.add(WrittenPlan.Step.of(name, step + 1).at(starts.get(step), durations.get(step)));
        }
        return new WrittenPlan(steps);
    }
}

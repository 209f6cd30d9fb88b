package io.highwater.internal.search.objects;

import io.highwater.internal.search.CostEvaluator;
import io.highwater.internal.search.Evaluator;

/**
 * Turns real estimates into the whole h that the greedy searches order by. It multiplies by a power of two that takes the
 * initial state's to about a million, so estimates stay apart if they differ by a millionth of that.
 */
public record WholeEstimates(double scale) {
    private static final int INITIAL_BITS = 20;

    public static WholeEstimates from(double initial) {
        boolean isUsable = initial > 0 && initial < CostEvaluator.DEAD_END;
        return new WholeEstimates(Math.scalb(
                1.0,
                Math.min(
                        Double.MAX_EXPONENT,
                        INITIAL_BITS - (isUsable ? Math.getExponent(initial) : INITIAL_BITS / 2))));
    }

    int of(double estimate) {
        return estimate == CostEvaluator.DEAD_END
                ? Evaluator.DEAD_END
                : Math.min(Evaluator.MAX_H, (int) (scale * estimate));
    }
}

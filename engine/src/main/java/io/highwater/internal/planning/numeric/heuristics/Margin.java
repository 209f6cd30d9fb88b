package io.highwater.internal.planning.numeric.heuristics;

import io.highwater.internal.planning.numeric.space.Expression;
import io.highwater.internal.planning.numeric.task.Formula;
import io.highwater.internal.planning.numeric.task.Linear;
import org.jspecify.annotations.Nullable;

/** A numeric subgoal: {@code formula >= 0} or, if strict, {@code formula > 0}. */
public final class Margin {
    final Formula formula;
    final @Nullable Linear linear;
    final Expression expression;
    final boolean strict;

    /** 0 for a comparison of the task, 1 for the enabler of a gain on one, 2 for an enabler's enabler, and so on. */
    final int depth;

    final int[] fluents;

    /** The coefficient of each of the fluents, or zeros if it is not linear. */
    final double[] weights;

    /** The largest constant gain on it, or 1 if there is none. Set while the tables are built. */
    double step = 1;

    /** Whether {@link #step} is that of some rule. */
    boolean hasConstantGain;

    Margin(Formula formula, @Nullable Linear linear, Expression expression, boolean strict, int depth) {
        this.formula = formula;
        this.linear = linear;
        this.expression = expression;
        this.strict = strict;
        this.depth = depth;
        fluents = formula.fluents();
        weights = new double[fluents.length];
        for (int i = 0; linear != null && i < fluents.length; i++) {
            weights[i] = linear.coefficient(fluents[i]).doubleValue();
        }
    }

    /** The formula's approximate value in a state, or NaN if it is undefined. */
    public double in(long[] state) {
        return expression.approximate(state);
    }

    /** The fluents that it reads. Do not change the array. */
    public int[] fluents() {
        return fluents;
    }

    /** The least {@code n >= 1} for which {@code value + n * gain} satisfies the comparison. The gain is positive. */
    int repetitions(double value, double gain) {
        return repetitions(value, gain, strict);
    }

    static int repetitions(double value, double gain, boolean strict) {
        double exact = -value / gain;
        return exact >= 1 - Subgoals.EPSILON ? roundedUp(exact, strict) : 1;
    }

    private static int roundedUp(double exact, boolean strict) {
        return exact < Subgoals.MOST_REPETITIONS
                ? (int) (exact + (strict ? 1 + Subgoals.EPSILON : 1 - Subgoals.EPSILON))
                : Subgoals.MOST_REPETITIONS;
    }
}

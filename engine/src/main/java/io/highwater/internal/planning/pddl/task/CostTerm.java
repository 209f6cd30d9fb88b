package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part of an action's cost that depends on its arguments, or is no whole number. An action cannot be applied where
 * the amount is undefined.
 *
 * @param guard when the increase happens: a condition without atoms or quantifiers
 * @param counts whether it adds to the metric; if not, the amount only has to be defined
 * @param place where the amount is written, as {@code file:line:column}
 */
public record CostTerm(Condition guard, Quantity amount, boolean counts, Supplier<String> place) {
    public boolean isUnconditional() {
        return guard.conjuncts().isEmpty();
    }

    /** The amount under the binding, or zero if the guard fails, or null if it is undefined. */
    public @Nullable Rational value(int[] binding) {
        return holds(guard, binding) ? amount.value(binding) : Rational.ZERO;
    }

    private static boolean holds(Condition condition, int[] binding) {
        if (condition instanceof Condition.Junction junction) {
            for (int i = 0; i < junction.parts().size(); i++) {
                if (holds(junction.parts().get(i), binding) != junction.conjunctive()) {
                    return !junction.conjunctive();
                }
            }
            return junction.conjunctive();
        }
        return ((Condition.Check) condition).holds(binding);
    }
}

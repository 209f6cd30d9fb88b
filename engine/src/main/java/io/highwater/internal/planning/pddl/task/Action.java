package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.util.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An action schema. It costs the fixed cost plus its cost terms. That makes 1 in a task without a metric, and in a
 * numeric task, whose metric judges a plan as a whole.
 *
 * @param numericEffects none in a classical task
 * @param variables all its variables by slot, starting with the parameters
 */
public record Action(
        String name,
        List<Variable> parameters,
        Condition precondition,
        List<Effect> effects,
        List<NumericEffect> numericEffects,
        int fixedCost,
        List<CostTerm> costTerms,
        List<Variable> variables) {

    /** What messages call it. */
    public String title() {
        return "action '" + name + "'";
    }

    /** The cost under a binding of the parameters. It is null if it is undefined: the action cannot be applied then. */
    public @Nullable Rational cost(int[] binding) {
        Rational total = fixedCost == 0 ? Rational.ZERO : Rational.of(fixedCost);
        for (int i = 0; i < costTerms.size(); i++) {
            CostTerm term = costTerms.get(i);
            Rational value = term.value(binding);
            if (value == null) {
                return null;
            }
            if (term.counts()) {
                total = total.signum() == 0 ? value : total.plus(value);
            }
        }
        return total;
    }
}

package io.highwater.internal.lifted;

import java.util.List;

/**
 * An action schema. It costs the fixed cost plus its cost terms, which makes 1 in a task without a metric.
 *
 * @param variables all its variables by slot, starting with the parameters
 */
public record Action(
        String name,
        List<Variable> parameters,
        Condition precondition,
        List<Effect> effects,
        int fixedCost,
        List<CostTerm> costTerms,
        List<Variable> variables) {}

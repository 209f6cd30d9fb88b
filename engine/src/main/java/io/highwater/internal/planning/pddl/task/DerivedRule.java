package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import java.util.List;

/**
 * The head holds for every binding of the parameters that satisfies the body.
 *
 * @param variables all its variables by slot, starting with the parameters
 */
public record DerivedRule(Literal head, List<Variable> parameters, Condition body, List<Variable> variables) {
    /** What messages call it. */
    public String title() {
        return "the rule for '" + head.predicate().name() + "'";
    }
}

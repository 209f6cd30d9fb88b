package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import java.util.List;

/** For every binding of the variables under which the condition holds, the literals become true. Adding wins. */
public record Effect(List<Variable> variables, Condition condition, List<Literal> literals) {
    public boolean isUnconditional() {
        return variables.isEmpty() && condition.conjuncts().isEmpty();
    }
}

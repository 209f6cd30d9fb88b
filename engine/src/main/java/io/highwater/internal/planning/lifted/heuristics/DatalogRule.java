package io.highwater.internal.planning.lifted.heuristics;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.List;

/**
 * A weighted Datalog rule: {@code cost(head) <= weight + sum(cost(body))}.
 *
 * @param filters equalities, inequalities and negated static atoms
 * @param variables those that occur in the rule
 * @param bySlot all the parameters of the schema that it was first made for
 * @param weight 1 for an add effect, and 0 for a part
 */
record DatalogRule(
        Literal head,
        List<Literal> body,
        List<Condition> filters,
        List<Variable> variables,
        List<Variable> bySlot,
        int weight) {}

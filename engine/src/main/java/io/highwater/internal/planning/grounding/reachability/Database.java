package io.highwater.internal.planning.grounding.reachability;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Relation;

/** The atoms that a {@link Join} runs over: those that are reached, or those of one state. It also counts the work. */
public interface Database {
    Relation relation(Literal atom);

    /** Whether the negation of some atom of the literal's predicate can fail. If not, a join does not test it. */
    boolean canRefute(Literal negated);

    /** Whether the negated atom fails under the binding. */
    boolean refutes(Literal negated, int[] binding);

    default void countAnswer() {}

    /** Counts {@link Workload#REVIEW_PERIOD} steps of a join. It may end the join by throwing. */
    void countSteps();
}

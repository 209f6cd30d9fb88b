package io.highwater.internal.ground.reachability;

import io.highwater.internal.lifted.Condition.Literal;
import io.highwater.internal.lifted.Relation;

/** The atoms that a {@link Join} runs over: those that are reached, or those of one state. It also counts the work. */
public interface Database {
    Relation relation(Literal atom);

    /** Whether the negation of some atom of the literal's predicate can fail. If not, a join does not test it. */
    boolean canRefute(Literal negated);

    /** Whether the negated atom fails under the binding. */
    boolean refutes(Literal negated, int[] binding);

    default void countAnswer() {}

    /** Counts {@link Workload#REVIEW_PERIOD} steps. It may end the join by throwing. */
    void countSteps();
}

package io.highwater.internal.planning.sas.task;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * A ground planning task in finite-domain representation.
 *
 * @param initialFacts one fact for each variable; that of a derived variable is its default
 * @param goal the facts that must hold at the end
 * @param axioms the rules for derived variables: each has its body as preconditions, one unconditional effect and no
 *     cost
 * @param mutexGroups sets of facts of which at most one holds in any reachable state
 * @param hasActionCosts false if every operator costs 1 because the task has no metric
 */
public record SasTask(
        Variables variables,
        IntList initialFacts,
        IntList goal,
        Operators operators,
        Operators axioms,
        List<IntList> mutexGroups,
        boolean hasActionCosts) {}

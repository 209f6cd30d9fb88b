package io.highwater.internal.planning.numeric.task;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * A change of a fluent. The amount and the conditions are read in the state before the operator.
 *
 * @param assigns whether the amount replaces the value; if not, it is added
 * @param conditions sets of facts: the update happens, once, if any of them holds
 */
public record Update(int fluent, boolean assigns, Formula amount, List<IntList> conditions) {
    public boolean isUnconditional() {
        return conditions.get(0).isEmpty();
    }

    /** The new value less the old one. */
    public Formula change() {
        return assigns ? Formula.of('-', amount, new Formula.Read(fluent)) : amount;
    }

    /** Whether an operator cannot apply where both updates happen. */
    public boolean clashesWith(Update other) {
        return fluent == other.fluent && (assigns || other.assigns);
    }
}

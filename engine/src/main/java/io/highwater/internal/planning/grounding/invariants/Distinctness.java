package io.highwater.internal.planning.grounding.invariants;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import java.util.HashMap;
import java.util.Map;

/** Tells which terms of an action never stand for the same object, going by its reachable instances and by types. */
final class Distinctness {
    private final Action action;
    private final Relation instances;
    private final Map<Long, Boolean> known = new HashMap<>();

    Distinctness(Action action, Relation instances) {
        this.action = action;
        this.instances = instances;
    }

    boolean areDistinct(int first, int second) {
        if (first >= 0 && second >= 0) {
            return first != second;
        }
        int variable = Math.min(first, second);
        int other = Math.max(first, second);
        Type type = action.variables().get(Terms.slotOf(variable)).type();
        if (other >= 0
                ? !type.contains(other)
                : !type.overlaps(action.variables().get(Terms.slotOf(other)).type())) {
            return true;
        }
        if (Terms.slotOf(variable) >= instances.arity()) {
            return false;
        }
        long pair = ((long) other << 32) + Terms.slotOf(variable);
        Boolean distinct = known.get(pair);
        if (distinct == null) {
            distinct = true;
            for (int row = 0; row < instances.size() && distinct; row++) {
                distinct = instances.get(row, Terms.slotOf(variable))
                        != (other >= 0 ? other : instances.get(row, Terms.slotOf(other)));
            }
            known.put(pair, distinct);
        }
        return distinct;
    }
}

package io.highwater.internal.planning.lifted.task;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * An action that may be applicable at some time.
 *
 * @param parameters the action's, each with its domain as its type
 * @param atoms the positive preconditions, without the static ones of one argument: the domains say the same
 * @param filters the other preconditions: negated atoms, equalities and inequalities
 */
public record Schema(
        Action action,
        List<Variable> parameters,
        List<Literal> atoms,
        List<Condition> filters,
        List<Literal> adds,
        List<Literal> deletes) {

    /** The slots of the parameters that the effects and the cost depend on. */
    public BitSet effectSlots() {
        BitSet slots = new BitSet();
        for (Effect effect : action.effects()) {
            for (Literal literal : effect.literals()) {
                slots.or(literal.slots());
            }
        }
        for (CostTerm term : action.costTerms()) {
            slots.or(term.guard().slots());
            slots.or(Terms.slots(term.amount().arguments()));
        }
        return slots;
    }

    /** The atoms and then the filters, as one conjunction. */
    public Condition precondition() {
        List<Condition> parts = new ArrayList<>(atoms);
        parts.addAll(filters);
        return new Condition.Junction(true, parts);
    }

    /** The preconditions that have no variable outside these slots. */
    public Condition preconditionWithin(BitSet slots) {
        List<Condition> parts = new ArrayList<>();
        for (Condition part : precondition().conjuncts()) {
            BitSet outside = part.slots();
            outside.andNot(slots);
            if (outside.isEmpty()) {
                parts.add(part);
            }
        }
        return new Condition.Junction(true, parts);
    }

    /** Whether the cost has a value under the binding. Otherwise the action cannot be applied. */
    public boolean hasCost(int[] binding) {
        for (int i = 0; i < action.costTerms().size(); i++) {
            if (action.costTerms().get(i).value(binding) == null) {
                return false;
            }
        }
        return true;
    }
}

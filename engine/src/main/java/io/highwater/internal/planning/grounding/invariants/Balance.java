package io.highwater.internal.planning.grounding.invariants;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks one action against invariant candidates. The proof is by induction: each check may assume that at most one atom
 * of the set holds before the action.
 */
final class Balance {
    private static final int MOST_REPAIRS = 64;

    /** A literal of an effect, with the conditions known to hold when it happens. */
    record Change(Literal literal, Effect effect, List<Condition> known) {}

    final List<Change> adds = new ArrayList<>();

    private final List<Change> deletes = new ArrayList<>();
    private final Action action;
    private final Distinctness distinctness;
    /** Once it is spent, every check fails. */
    private final Allowance allowance;

    Balance(Action action, Relation instances, Allowance allowance) {
        this.allowance = allowance;
        this.action = action;
        distinctness = new Distinctness(action, instances);
        for (Effect effect : action.effects()) {
            List<Condition> known = new ArrayList<>(action.precondition().conjuncts());
            known.addAll(effect.condition().conjuncts());
            for (Literal literal : effect.literals()) {
                (literal.positive() ? adds : deletes).add(new Change(literal, effect, known));
            }
        }
    }

    /** An add effect that may make an atom of the set true without making another false. */
    @Nullable
    Change unbalancedAdd(Invariant candidate) {
        allowance.spend(adds.size());
        for (Change add : adds) {
            if (candidate.partOf(add.literal()) >= 0 && !isBalanced(candidate, add)) {
                return add;
            }
        }
        return null;
    }

    private boolean isBalanced(Invariant candidate, Change add) {
        if (!allowance.spend(deletes.size() + add.known().size())) {
            return false;
        }
        if (isKnown(add.literal(), null, add)) {
            return true;
        }
        int[] parameters = candidate.parameters(add.literal());
        for (Change delete : deletes) {
            if (candidate.partOf(delete.literal()) >= 0) {
                for (Literal consumed : consumed(delete, add)) {
                    if (Arrays.equals(candidate.parameters(consumed), parameters)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The ways to refine the candidate: the parts that, added to it, would balance the add effect with a delete. */
    List<int[]> repairs(Invariant candidate, Change add) {
        List<int[]> repairs = new ArrayList<>();
        int[] parameters = candidate.parameters(add.literal());
        for (Change delete : deletes) {
            int spare = delete.literal().terms().length - parameters.length;
            if ((spare == 0 || spare == 1) && candidate.partOf(delete.literal()) < 0) {
                for (Literal consumed : consumed(delete, add)) {
                    int[] part = new int[parameters.length + 1];
                    part[0] = consumed.predicate().id();
                    place(
                            parameters,
                            consumed.terms(),
                            part,
                            new BitSet(),
                            repairs,
                            new Allowance(MOST_REPAIRS * (parameters.length + 1L)));
                }
            }
        }
        return repairs;
    }

    /** Lists the ways to map the remaining parameters to distinct argument positions that hold their terms. */
    private static void place(
            int[] parameters, int[] terms, int[] part, BitSet taken, List<int[]> found, Allowance tries) {
        int next = taken.cardinality();
        if (next == parameters.length) {
            found.add(part.clone());
            return;
        }
        for (int position = 0; position < terms.length; position++) {
            if (!taken.get(position) && terms[position] == parameters[next] && tries.spend(1)) {
                part[next + 1] = position;
                taken.set(position);
                place(parameters, terms, part, taken, found, tries);
                taken.clear(position);
            }
        }
    }

    /** The atoms that are sure to be true before, and to be deleted by {@code delete}, whenever {@code add} happens. */
    private List<Literal> consumed(Change delete, Change add) {
        List<Literal> consumed = new ArrayList<>(1);
        if (!allowance.spend(add.known().size())) {
            return consumed;
        }
        for (Condition condition : add.known()) {
            if (condition instanceof Literal atom
                    && atom.positive()
                    && atom.predicate().id() == delete.literal().predicate().id()) {
                Map<Integer, Integer> renaming = match(delete, atom, add);
                if (renaming != null && isImplied(delete.effect(), renaming, add)) {
                    consumed.add(atom);
                }
            }
        }
        return consumed;
    }

    /** Terms for the delete effect's own variables that make it delete the atom, or null. */
    private @Nullable Map<Integer, Integer> match(Change delete, Literal atom, Change add) {
        Map<Integer, Integer> renaming = new HashMap<>();
        int[] terms = delete.literal().terms();
        for (Variable variable : delete.effect().variables()) {
            int position = 0;
            while (position < terms.length && terms[position] != variable.term()) {
                position++;
            }
            if (position == terms.length) {
                if (!declares(add.effect(), variable)) {
                    return null;
                }
                continue;
            }
            int target = atom.terms()[position];
            if (target >= 0
                    ? !variable.type().contains(target)
                    : !variable.type()
                            .includes(
                                    action.variables().get(Terms.slotOf(target)).type())) {
                return null;
            }
            renaming.put(variable.term(), target);
        }
        return agree(terms, renaming, atom.terms()) ? renaming : null;
    }

    private static boolean declares(Effect effect, Variable variable) {
        for (Variable own : effect.variables()) {
            if (own.slot() == variable.slot()) {
                return true;
            }
        }
        return false;
    }

    private static boolean isImplied(Effect effect, Map<Integer, Integer> renaming, Change add) {
        for (Condition condition : effect.condition().conjuncts()) {
            if (!isKnown(condition, renaming, add)) {
                return false;
            }
        }
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // Nested effects share the conditions around them.
    private static boolean isKnown(Condition condition, @Nullable Map<Integer, Integer> renaming, Change add) {
        for (Condition known : add.known()) {
            if (condition instanceof Literal literal) {
                if (known instanceof Literal other
                        && other.predicate().id() == literal.predicate().id()
                        && other.positive() == literal.positive()
                        && agree(literal.terms(), renaming, other.terms())) {
                    return true;
                }
            } else if (known == condition && renamesNothing(renaming)) {
                return true;
            }
        }
        return false;
    }

    private static boolean renamesNothing(@Nullable Map<Integer, Integer> renaming) {
        if (renaming != null) {
            for (Map.Entry<Integer, Integer> entry : renaming.entrySet()) {
                if (!entry.getKey().equals(entry.getValue())) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean agree(int[] terms, @Nullable Map<Integer, Integer> renaming, int[] others) {
        for (int i = 0; i < terms.length; i++) {
            if ((renaming == null ? terms[i] : renaming.getOrDefault(terms[i], terms[i])) != others[i]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the action might add two different atoms of one set. */
    boolean mayAddTwo(Invariant candidate) {
        List<Change> threats = new ArrayList<>();
        for (Change add : adds) {
            if (candidate.partOf(add.literal()) >= 0) {
                threats.add(add);
            }
        }
        for (int i = 0; i < threats.size(); i++) {
            Interrupts.poll();
            Change first = threats.get(i);
            // A universal effect can collide with itself.
            for (int j = first.effect().variables().isEmpty() ? i + 1 : i; j < threats.size(); j++) {
                if (!allowance.spend(first.known().size())
                        || new Collision(action, distinctness).isPossible(candidate, first, threats.get(j))) {
                    return true;
                }
            }
        }
        return false;
    }
}

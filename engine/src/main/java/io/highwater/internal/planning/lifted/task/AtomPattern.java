package io.highwater.internal.planning.lifted.task;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches an atom with variables against ground ones. */
public final class AtomPattern {
    private final int[] terms;
    /** For each column the domain of the variable that first occurs there, if one does. */
    private final @Nullable Type[] domains;

    /** {@code variables} has those of the atom's schema by slot. */
    public AtomPattern(Literal atom, List<Variable> variables) {
        terms = atom.terms();
        domains = new Type[terms.length];
        BitSet seen = new BitSet();
        for (int column = 0; column < terms.length; column++) {
            int slot = Terms.slotOf(terms[column]);
            if (terms[column] < 0 && !seen.get(slot)) {
                seen.set(slot);
                domains[column] = variables.get(slot).type();
            }
        }
    }

    /**
     * Whether the arguments are in their variables' domains, and equal the constants. That depends only on their
     * {@linkplain SchemaTask#kinds kinds}.
     */
    public boolean admitsKinds(int[] arguments, int offset) {
        for (int column = 0; column < terms.length; column++) {
            Type domain = domains[column];
            int object = arguments[offset + column];
            if (domain != null ? !domain.contains(object) : terms[column] >= 0 && terms[column] != object) {
                return false;
            }
        }
        return true;
    }

    /** Like {@link #match(int[], int, int[])}, but faster, for arguments whose kinds are admitted. */
    public boolean matchAdmitted(int[] arguments, int offset, int[] binding) {
        for (int column = 0; column < terms.length; column++) {
            if (domains[column] != null) {
                binding[Terms.slotOf(terms[column])] = arguments[offset + column];
            } else if (Terms.value(terms[column], binding) != arguments[offset + column]) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the row matches. If so, the binding then holds its objects for the atom's variables. */
    public boolean match(Relation relation, int row, int[] binding) {
        for (int column = 0; column < terms.length; column++) {
            if (!match(column, relation.get(row, column), binding)) {
                return false;
            }
        }
        return true;
    }

    /** The same for arguments in an array. */
    public boolean match(int[] arguments, int offset, int[] binding) {
        for (int column = 0; column < terms.length; column++) {
            if (!match(column, arguments[offset + column], binding)) {
                return false;
            }
        }
        return true;
    }

    private boolean match(int column, int object, int[] binding) {
        Type domain = domains[column];
        if (domain == null) {
            return Terms.value(terms[column], binding) == object;
        }
        binding[Terms.slotOf(terms[column])] = object;
        return domain.contains(object);
    }
}

package io.highwater.internal.ondemand.schemas;

import io.highwater.internal.lifted.Condition.Literal;
import io.highwater.internal.lifted.Relation;
import io.highwater.internal.lifted.Terms;
import io.highwater.internal.lifted.Type;
import io.highwater.internal.lifted.Variable;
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

    /** Whether an atom with this first argument may match. */
    public boolean admitsFirst(int object) {
        Type domain = domains[0];
        return domain == null ? terms[0] == object : domain.contains(object);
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

package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Relation;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The atoms that hold, and the numbers. Each predicate has a relation of the atoms that ever held, and a bit for those
 * that do now.
 */
final class State {
    /** Null in a classical task. */
    final @Nullable FluentValues values;

    private final Relation[] relations;
    private final BitSet[] holding;

    State(LiftedTask task) {
        values = task.isNumeric() ? new FluentValues() : null;
        relations = task.initialRelations();
        holding = new BitSet[relations.length];
        for (int predicate = 0; predicate < relations.length; predicate++) {
            holding[predicate] = new BitSet();
            holding[predicate].set(0, relations[predicate].size());
        }
    }

    Relation relation(int predicate) {
        return relations[predicate];
    }

    boolean holds(int predicate, int row) {
        return row >= 0 && holding[predicate].get(row);
    }

    boolean holds(Literal literal, int[] binding) {
        int predicate = literal.predicate().id();
        return holds(predicate, relations[predicate].find(literal.terms(), binding)) == literal.positive();
    }

    /** The row of the literal's atom, which is added to the relation if need be, without becoming true. */
    int row(Literal literal, int[] binding) {
        return relations[literal.predicate().id()].add(literal.terms(), binding);
    }

    /** Sets an atom, and returns whether that changed it. */
    boolean set(int predicate, int row, boolean value) {
        boolean changes = holding[predicate].get(row) != value;
        holding[predicate].set(row, value);
        return changes;
    }

    void clear(int predicate) {
        holding[predicate].clear();
    }
}

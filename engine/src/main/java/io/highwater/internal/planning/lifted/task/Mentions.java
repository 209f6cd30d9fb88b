package io.highwater.internal.planning.lifted.task;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Relation;
import java.util.BitSet;

/** Collects the objects that a part of a task names. */
public final class Mentions {
    private Mentions() {}

    /** The constants in the actions that may be applicable. */
    public static BitSet inSchemas(SchemaTask task) {
        BitSet objects = new BitSet();
        for (Schema schema : task.schemas()) {
            add(schema.action().precondition(), objects);
            for (Effect effect : schema.action().effects()) {
                for (Literal literal : effect.literals()) {
                    add(literal, objects);
                }
            }
            for (CostTerm term : schema.action().costTerms()) {
                add(term.guard(), objects);
                add(term.amount().arguments(), objects);
            }
        }
        return objects;
    }

    /** The condition must have no quantifier. */
    public static BitSet in(Condition condition) {
        BitSet objects = new BitSet();
        add(condition, objects);
        return objects;
    }

    public static BitSet in(Relation relation) {
        BitSet objects = new BitSet();
        for (int row = 0; row < relation.size(); row++) {
            for (int column = 0; column < relation.arity(); column++) {
                objects.set(relation.get(row, column));
            }
        }
        return objects;
    }

    private static void add(Condition condition, BitSet objects) {
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                add(part, objects);
            }
        } else {
            add(condition instanceof Literal literal ? literal.terms() : ((Check) condition).terms(), objects);
        }
    }

    private static void add(int[] terms, BitSet objects) {
        for (int term : terms) {
            if (term >= 0) {
                objects.set(term);
            }
        }
    }
}

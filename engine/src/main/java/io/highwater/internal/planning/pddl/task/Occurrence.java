package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import java.util.ArrayList;
import java.util.List;

/**
 * A literal somewhere in a condition.
 *
 * @param positive whether making the atom true can only help the whole condition
 * @param universal whether it stands inside a "for all"
 */
public record Occurrence(Literal literal, boolean positive, boolean universal) {
    public static List<Occurrence> in(Condition condition) {
        List<Occurrence> found = new ArrayList<>();
        collect(condition, true, false, found);
        return found;
    }

    public int predicate() {
        return literal.predicate().id();
    }

    private static void collect(Condition condition, boolean positive, boolean universal, List<Occurrence> found) {
        if (condition instanceof Literal literal) {
            found.add(new Occurrence(literal, literal.positive() == positive, universal));
        } else if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                collect(part, positive, universal, found);
            }
        } else if (condition instanceof Exists exists) {
            collect(exists.body(), exists.positive() == positive, universal || !exists.positive(), found);
        }
    }
}

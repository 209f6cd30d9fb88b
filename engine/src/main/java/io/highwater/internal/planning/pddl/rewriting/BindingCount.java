package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.List;

/**
 * Computes the width of variables or a condition: an upper bound on their bindings. It is a double, since it can
 * outgrow a long.
 */
final class BindingCount {
    private BindingCount() {}

    static double of(List<Variable> variables) {
        double product = 1;
        for (Variable variable : variables) {
            product *= Math.max(1, variable.type().size());
        }
        return product;
    }

    static double of(Condition condition) {
        if (condition instanceof Exists exists) {
            return of(exists.variables()) * of(exists.body());
        }
        double most = 1;
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                most = Math.max(most, of(part));
            }
        }
        return most;
    }

    static double of(Action action) {
        double most = of(action.precondition());
        for (Effect effect : action.effects()) {
            most = Math.max(most, of(effect.variables()) * of(effect.condition()));
        }
        return of(action.parameters()) * most;
    }
}

package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.Fluent;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.Numbers;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.StaticFunction;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a classical task's action costs back into increases of a counter. That is for costs which no operator can have,
 * such as negative ones, and which show only once the task is ground.
 */
public final class CostCounter {
    private CostCounter() {}

    /** The numeric task whose metric, after any plan, is that plan's cost in the given one; {@code cause} says why. */
    public static LiftedTask apply(LiftedTask task, String cause) {
        Quantity.Reading cost = counter(0, "total-cost");
        // A second counter takes the amounts that add nothing to the metric, but must have a value.
        Quantity.Reading idle = counter(1, "idle-cost");
        List<Action> actions = new ArrayList<>();
        for (Action action : task.actions()) {
            List<NumericEffect> effects = new ArrayList<>();
            effects.add(increase(Condition.always(), cost, new Quantity.Constant(Rational.of(action.fixedCost()))));
            for (CostTerm term : action.costTerms()) {
                effects.add(increase(term.guard(), term.counts() ? cost : idle, term.amount()));
            }
            actions.add(new Action(
                    action.name(),
                    action.parameters(),
                    action.precondition(),
                    action.effects(),
                    effects,
                    1,
                    List.of(),
                    action.variables()));
        }
        return new LiftedTask(
                task.objects(),
                task.predicates(),
                task.layers(),
                actions,
                task.rules(),
                task.initialAtoms(),
                task.goal(),
                task.goalVariables(),
                true,
                new Numbers(List.of(cost.fluent(), idle.fluent()), new Metric(cost, false), cause));
    }

    private static Quantity.Reading counter(int id, String name) {
        return new Quantity.Reading(
                new Fluent(id, new StaticFunction(name, new Relation(0), List.of()), true), new int[0]);
    }

    private static NumericEffect increase(Condition condition, Quantity.Reading counter, Quantity amount) {
        return new NumericEffect(List.of(), condition, NumericEffect.Change.INCREASE, counter, amount);
    }
}

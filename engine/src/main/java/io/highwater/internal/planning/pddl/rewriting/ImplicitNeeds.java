package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an action needs beside its precondition: that the numbers which its costs and effects read have values. Each such need is
 * written as a comparison of a quantity with itself.
 */
public final class ImplicitNeeds {
    private ImplicitNeeds() {}

    /** The precondition, and the needs of the costs and of the effects that always fire. */
    public static Condition of(Action action) {
        List<Condition> needs = new ArrayList<>(List.of(action.precondition()));
        for (CostTerm term : action.costTerms()) {
            if (term.isUnconditional()) {
                addValue(term.amount(), needs);
            }
        }
        for (NumericEffect effect : action.numericEffects()) {
            if (alwaysFires(effect)) {
                addValues(effect, needs);
            }
        }
        return Condition.junction(true, needs);
    }

    /** What it takes beyond that for an effect to fire and have a result. */
    public static Condition of(NumericEffect effect) {
        List<Condition> needs = new ArrayList<>(List.of(effect.condition()));
        if (!alwaysFires(effect)) {
            addValues(effect, needs);
        }
        return Condition.junction(true, needs);
    }

    private static boolean alwaysFires(NumericEffect effect) {
        return effect.variables().isEmpty() && effect.condition().conjuncts().isEmpty();
    }

    private static void addValues(NumericEffect effect, List<Condition> needs) {
        if (effect.change() != NumericEffect.Change.ASSIGN
                && !effect.target().fluent().counter()) {
            addValue(effect.target(), needs);
        }
        addValue(effect.amount(), needs);
    }

    private static void addValue(Quantity quantity, List<Condition> needs) {
        if (quantity.readsState()) {
            needs.add(new FluentComparison(Inequality.AT_LEAST, quantity, quantity, true));
        } else if (!(quantity instanceof Quantity.Constant)) {
            needs.add(new Condition.Comparison(Inequality.AT_LEAST, quantity, quantity, true));
        }
    }

    /** The quantity whose value a condition asks for, or null if it is no such need. */
    @SuppressWarnings("ReferenceEquality") // A user's comparison has two objects, even if they are equal.
    public static @Nullable Quantity valueAskedBy(Condition condition) {
        if (condition instanceof Condition.Comparison test) {
            return test.left() == test.right() ? test.left() : null;
        }
        return condition instanceof FluentComparison test && test.left() == test.right() ? test.left() : null;
    }
}

package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Small operations on formulas and actions. */
final class Rewrites {
    static final Condition NEVER = new Junction(false, List.of());

    private Rewrites() {}

    static boolean isAlways(Condition condition) {
        return condition.conjuncts().isEmpty();
    }

    static boolean isNever(Condition condition) {
        return condition instanceof Junction junction
                && !junction.conjunctive()
                && junction.parts().isEmpty();
    }

    /** A conjunction, which is {@link #NEVER} if a part is. */
    static Condition all(List<Condition> parts) {
        for (Condition part : parts) {
            if (isNever(part)) {
                return NEVER;
            }
        }
        return Condition.junction(true, parts);
    }

    static Condition any(List<Condition> parts) {
        for (Condition part : parts) {
            if (isAlways(part)) {
                return part;
            }
        }
        return Condition.junction(false, parts);
    }

    /** A comparison of the class that suits its sides. */
    static Condition comparison(Inequality relation, Quantity left, Quantity right, boolean positive) {
        return left.readsState() || right.readsState()
                ? new FluentComparison(relation, left, right, positive)
                : new Comparison(relation, left, right, positive);
    }

    /** An action with the parameters and variables of another. */
    static Action action(
            String name,
            Action like,
            Condition precondition,
            List<Effect> effects,
            List<NumericEffect> numericEffects) {
        return new Action(
                name, like.parameters(), precondition, effects, numericEffects, 1, List.of(), like.variables());
    }

    /** A copy of a condition with its literals and the leaves of its comparisons replaced. */
    static Condition map(Condition condition, Function<Literal, Condition> literals, UnaryOperator<Quantity> leaves) {
        if (condition instanceof Literal literal) {
            return literals.apply(literal);
        }
        if (condition instanceof Junction junction) {
            List<Condition> parts = new ArrayList<>();
            for (Condition part : junction.parts()) {
                parts.add(map(part, literals, leaves));
            }
            return junction.conjunctive() ? all(parts) : any(parts);
        }
        if (condition instanceof Exists exists) {
            return new Exists(exists.variables(), map(exists.body(), literals, leaves), exists.positive());
        }
        return condition instanceof FluentComparison test
                ? comparison(
                        test.relation(),
                        test.left().mapLeaves(leaves),
                        test.right().mapLeaves(leaves),
                        test.positive())
                : condition;
    }

    /** The same for all that an action reads. Effects that can never fire are left out. */
    static Action map(Action action, Function<Literal, Condition> literals, UnaryOperator<Quantity> leaves) {
        List<Effect> effects = new ArrayList<>();
        for (Effect effect : action.effects()) {
            Condition condition = map(effect.condition(), literals, leaves);
            if (!isNever(condition)) {
                effects.add(new Effect(effect.variables(), condition, effect.literals()));
            }
        }
        List<NumericEffect> changes = new ArrayList<>();
        for (NumericEffect effect : action.numericEffects()) {
            changes.add(new NumericEffect(
                    effect.variables(),
                    map(effect.condition(), literals, leaves),
                    effect.change(),
                    effect.target(),
                    effect.amount().mapLeaves(leaves)));
        }
        return action(action.name(), action, map(action.precondition(), literals, leaves), effects, changes);
    }

    static Action withDuration(Action action, Quantity duration) {
        return map(action, literal -> literal, leaf -> leaf instanceof Quantity.OwnDuration ? duration : leaf);
    }

    /** The leaves of all comparisons in a condition. */
    static List<Quantity> leaves(Condition condition) {
        List<Quantity> found = new ArrayList<>();
        for (FluentComparison test : comparisons(condition)) {
            addLeaves(test.difference(), found);
        }
        return found;
    }

    /** The same for all that an action reads. */
    static List<Quantity> leaves(Action action) {
        List<Quantity> found = leaves(Condition.all(action.precondition(), effectConditions(action)));
        for (NumericEffect effect : action.numericEffects()) {
            addLeaves(effect.amount(), found);
        }
        return found;
    }

    private static void addLeaves(Quantity quantity, List<Quantity> found) {
        if (quantity instanceof Quantity.Operation operation) {
            addLeaves(operation.left(), found);
            addLeaves(operation.right(), found);
        } else {
            found.add(quantity);
        }
    }

    static boolean readsDuration(Action action) {
        return leaves(action).contains(new Quantity.OwnDuration());
    }

    static List<FluentComparison> comparisons(Condition condition) {
        List<FluentComparison> found = new ArrayList<>();
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                found.addAll(comparisons(part));
            }
        } else if (condition instanceof FluentComparison test) {
            found.add(test);
        }
        return condition instanceof Exists exists ? comparisons(exists.body()) : found;
    }

    /** 1 if raising one of a comparison's readings can only help it to hold, -1 if lowering can, and otherwise 0. */
    static int helpfulDirection(FluentComparison test, Quantity.Reading reading) {
        int direction = switch (test.relation()) {
            case AT_LEAST, GREATER -> 1;
            case AT_MOST, LESS -> -1;
            case EQUAL, UNEQUAL -> 0;
        };
        return direction * test.difference().slopeSign(reading) * (test.positive() ? 1 : -1);
    }

    /** The conjunction of the conditions of all of an action's effects. */
    static Condition effectConditions(Action action) {
        List<Condition> conditions = new ArrayList<>();
        for (Effect effect : action.effects()) {
            conditions.add(effect.condition());
        }
        for (NumericEffect effect : action.numericEffects()) {
            conditions.add(effect.condition());
        }
        return Condition.junction(true, conditions);
    }

    /** The literals of all of an action's effects. */
    static List<Literal> literals(Action action) {
        List<Literal> literals = new ArrayList<>();
        for (Effect effect : action.effects()) {
            literals.addAll(effect.literals());
        }
        return literals;
    }

    static boolean isPlain(NumericEffect effect) {
        return effect.variables().isEmpty() && isAlways(effect.condition());
    }

    static boolean isSameAtom(Literal first, Literal second) {
        return first.predicate().equals(second.predicate()) && Arrays.equals(first.terms(), second.terms());
    }

    static boolean isSameNumber(Quantity.Reading first, Quantity.Reading second) {
        return first.fluent().id() == second.fluent().id() && Arrays.equals(first.terms(), second.terms());
    }

    /** Whether two terms, each with the variables of its schema, can be one object. */
    static boolean mayBeEqual(int first, List<Variable> firstVariables, int second, List<Variable> secondVariables) {
        if (first >= 0) {
            return second >= 0
                    ? first == second
                    : secondVariables.get(Terms.slotOf(second)).type().contains(first);
        }
        Type type = firstVariables.get(Terms.slotOf(first)).type();
        return second >= 0
                ? type.contains(second)
                : type.overlaps(secondVariables.get(Terms.slotOf(second)).type());
    }
}

package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Quantity.Operation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what is wrong with a condition or a number of one action or of the goal, with the values that it has now. */
final class Explainer {
    /** How many failing instances of one "for all" are counted. */
    private static final int MOST_COUNTEREXAMPLES = 20_000;

    private static final int MOST_VALUES = 12;

    private final LiftedTask task;
    private final List<Variable> variables;
    private final @Nullable FluentValues values;

    Explainer(LiftedTask task, List<Variable> variables, @Nullable FluentValues values) {
        this.task = task;
        this.variables = variables;
        this.values = values;
    }

    /** Describes the conjuncts that do not hold; a "for all" by its instances that do not. */
    List<String> unmet(Condition condition, ConditionEvaluator evaluator) {
        Set<String> unmet = new LinkedHashSet<>();
        for (Condition conjunct : condition.conjuncts()) {
            if (evaluator.holds(conjunct)) {
                continue;
            }
            if (conjunct instanceof Exists universal && !universal.positive()) {
                Condition required = universal.body().negated();
                int[] visits = {0};
                evaluator.forEach(universal.variables(), List.of(), universal.body(), () -> {
                    int[] shown = evaluator.binding.clone();
                    hideQuantified(required, shown);
                    unmet.add(condition(required, shown));
                    return ++visits[0] == MOST_COUNTEREXAMPLES;
                });
                if (visits[0] == MOST_COUNTEREXAMPLES) {
                    return List.of(unmet.iterator().next() + " and many more");
                }
            } else {
                unmet.add(condition(conjunct, evaluator.binding));
            }
        }
        return new ArrayList<>(unmet);
    }

    /** Unbinds the variables that are quantified inside the condition, which a search may have bound on its way. */
    private static void hideQuantified(Condition condition, int[] binding) {
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                hideQuantified(part, binding);
            }
        } else if (condition instanceof Exists exists) {
            for (Variable variable : exists.variables()) {
                binding[variable.slot()] = Terms.UNBOUND;
            }
            hideQuantified(exists.body(), binding);
        }
    }

    /** The condition, and in brackets the numbers that it compares, as in {@code (> (fuel) 5) [(fuel) = 3]}. */
    private String condition(Condition condition, int[] binding) {
        Set<String> numbers = new LinkedHashSet<>();
        addNumbers(condition, binding, numbers);
        String text = new ConditionPrinter(task, variables, binding).print(condition);
        return numbers.isEmpty() ? text : text + " [" + String.join(", ", numbers) + "]";
    }

    private void addNumbers(Condition condition, int[] binding, Set<String> numbers) {
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                addNumbers(part, binding, numbers);
            }
        } else if (condition instanceof Exists exists) {
            addNumbers(exists.body(), binding, numbers);
        } else if (condition instanceof Comparison test) {
            addNumbers(test.left(), binding, numbers);
            addNumbers(test.right(), binding, numbers);
        } else if (condition instanceof FluentComparison test) {
            addNumbers(test.left(), binding, numbers);
            addNumbers(test.right(), binding, numbers);
        }
    }

    /** Adds the value of one side of a comparison, and those of the functions in it, as far as they are bound. */
    private void addNumbers(Quantity side, int[] binding, Set<String> numbers) {
        List<Quantity> shown = new ArrayList<>(side.applications());
        if (side instanceof Operation) {
            shown.add(0, side);
        }
        for (Quantity quantity : shown) {
            if (numbers.size() < MOST_VALUES && Terms.areBound(quantity.arguments(), binding)) {
                Rational value = quantity.value(binding, values);
                numbers.add(
                        value == null
                                ? whyUndefined(quantity, binding)
                                : quantity(quantity, binding) + " = " + value.brief());
            }
        }
    }

    String whyUndefined(Quantity quantity, int[] binding) {
        return new ConditionPrinter(task, variables, binding).whyUndefined(quantity, values);
    }

    String quantity(Quantity quantity, int[] binding) {
        return new ConditionPrinter(task, variables, binding).print(quantity);
    }

    String effect(NumericEffect effect, int[] binding) {
        return "(" + effect.change().keyword() + " " + quantity(effect.target(), binding) + " "
                + quantity(effect.amount(), binding) + ")";
    }
}

package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Condition.Precedence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes conditions as PDDL for messages, with objects in place of the variables that are bound. */
public final class ConditionPrinter {
    private static final int LONGEST = 400;

    private final List<String> objects;
    private final List<Variable> variables;
    private final int[] binding;

    public ConditionPrinter(LiftedTask task, List<Variable> variables, int[] binding) {
        this.objects = task.objects();
        this.variables = variables;
        this.binding = binding;
    }

    public String print(Condition condition) {
        StringBuilder out = new StringBuilder();
        append(condition, out);
        return out.length() > LONGEST ? out.substring(0, LONGEST) + " ..." : out.toString();
    }

    /** Writes {@code (name term ...)}. */
    public String print(String name, int... terms) {
        StringBuilder out = new StringBuilder("(").append(name);
        for (int term : terms) {
            out.append(' ').append(name(term));
        }
        return out.append(')').toString();
    }

    public String print(Quantity quantity) {
        return quantity.briefText(this::name);
    }

    /** Writes what the action of a timed literal sets. */
    public String printSetting(Action timedLiteral) {
        if (timedLiteral.effects().isEmpty()) {
            NumericEffect effect = timedLiteral.numericEffects().get(0);
            return Inequality.EQUAL.text(print(effect.target()), print(effect.amount()));
        }
        return print(timedLiteral.effects().get(0).literals().get(0));
    }

    /** Names the innermost part of an undefined quantity that has no value. {@code state} may be null for a static one. */
    public String whyUndefined(Quantity quantity, @Nullable Valuation state) {
        return print(undefinedPart(quantity, state))
                + (lacksValue(quantity, state) ? " has no value" : " divides by zero");
    }

    /** Whether a quantity is undefined because a function has no value, and not because it divides by zero. */
    public boolean lacksValue(Quantity quantity, @Nullable Valuation state) {
        return undefinedPart(quantity, state) instanceof Quantity.Application;
    }

    /** The first undefined part of an undefined quantity that has no such part itself. */
    private Quantity undefinedPart(Quantity quantity, @Nullable Valuation state) {
        if (quantity instanceof Quantity.Operation operation) {
            for (Quantity operand : List.of(operation.left(), operation.right())) {
                if (operand.value(binding, state) == null) {
                    return undefinedPart(operand, state);
                }
            }
        }
        return quantity;
    }

    private String name(int term) {
        int object = Terms.value(term, binding);
        return object >= 0
                ? objects.get(object)
                : variables.get(Terms.slotOf(term)).name();
    }

    private void append(Condition condition, StringBuilder out) {
        if (out.length() > LONGEST) {
            return;
        }
        if (condition instanceof Literal literal) {
            out.append(signed(print(literal.predicate().name(), literal.terms()), literal.positive()));
        } else if (condition instanceof Equality equality) {
            out.append(signed(print("=", equality.left(), equality.right()), equality.positive()));
        } else if (condition instanceof Precedence order) {
            out.append(signed(print("declared-before", order.left(), order.right()), order.positive()));
        } else if (condition instanceof Comparison test) {
            out.append(signed(test.relation().text(print(test.left()), print(test.right())), test.positive()));
        } else if (condition instanceof Junction junction) {
            out.append(junction.conjunctive() ? "(and" : "(or");
            for (Condition part : junction.parts()) {
                append(part, out.append(' '));
            }
            out.append(')');
        } else if (condition instanceof Exists exists) {
            List<String> declared = new ArrayList<>();
            for (Variable variable : exists.variables()) {
                declared.add(variable.name() + " - " + variable.type().name());
            }
            out.append(exists.positive() ? "(exists (" : "(forall (")
                    .append(String.join(" ", declared))
                    .append(") ");
            append(exists.positive() ? exists.body() : exists.body().negated(), out);
            out.append(')');
        } else if (condition instanceof FluentComparison test) {
            out.append(signed(test.relation().text(print(test.left()), print(test.right())), test.positive()));
        }
    }

    private static String signed(String atom, boolean positive) {
        return positive ? atom : "(not " + atom + ")";
    }
}

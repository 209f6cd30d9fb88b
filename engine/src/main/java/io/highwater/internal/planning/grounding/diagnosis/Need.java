package io.highwater.internal.planning.grounding.diagnosis;

import io.highwater.internal.planning.pddl.rewriting.ImplicitNeeds;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Rational;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A condition with objects for some of its variables. A variable without one stands for any object. */
public final class Need {
    private static final int MOST_VALUES = 3;

    final Condition condition;
    final List<Variable> variables;
    final int[] binding;

    /** For an atom that is false whatever objects were chosen for it: it with variables in their place. */
    @Nullable
    String pattern;

    private final World world;
    private @Nullable String text;

    Need(World world, Condition condition, List<Variable> variables, int[] binding) {
        this.world = world;
        this.condition = condition;
        this.variables = variables;
        this.binding = binding.clone();
    }

    /** Whether it holds in a world of the same task. It must have no open variable. */
    public boolean holdsIn(World other) {
        return other.holds(condition, binding);
    }

    /** The atom or its negation, with objects only; null for any other condition. */
    public @Nullable Literal literal() {
        if (!(condition instanceof Literal literal)) {
            return null;
        }
        return new Literal(
                literal.predicate(),
                Arrays.stream(literal.terms())
                        .map(term -> Terms.value(term, binding))
                        .toArray(),
                literal.positive());
    }

    /** The objects that it names, if it is an atom. */
    BitSet objects() {
        BitSet objects = new BitSet();
        Literal atom = literal();
        for (int object : atom == null ? new int[0] : atom.terms()) {
            if (object != Terms.UNBOUND) {
                objects.set(object);
            }
        }
        return objects;
    }

    /** It as PDDL. Two needs with one text are the same. */
    public String text() {
        if (text == null) {
            Quantity asked = ImplicitNeeds.valueAskedBy(condition);
            text = asked == null
                    ? printer().print(condition)
                    : "a value for " + printer().print(asked);
        }
        return text;
    }

    ConditionPrinter printer() {
        return new ConditionPrinter(world.task, variables, binding);
    }

    /** The left side of a comparison less its right, in the state's values; null for other conditions, and with open variables. */
    @Nullable
    Quantity difference() {
        Quantity difference = null;
        if (condition instanceof Condition.Comparison test) {
            difference = test.difference();
        } else if (condition instanceof FluentComparison test) {
            difference = world.numbers.freeze(test.difference());
        }
        return difference != null && Terms.areBound(difference.arguments(), binding) ? difference : null;
    }

    /** How far a comparison is from holding: infinite if it is undefined, and 0 for other conditions. */
    double gap() {
        Quantity difference = difference();
        if (difference == null) {
            return 0;
        }
        Rational value = difference.value(binding);
        return value == null ? Double.POSITIVE_INFINITY : Math.abs(value.doubleValue());
    }

    /** The text, and for a comparison in brackets the values that it reads. */
    String withValues() {
        Quantity difference = difference();
        Set<String> values = new LinkedHashSet<>();
        for (Quantity.Application application :
                difference == null ? List.<Quantity.Application>of() : difference.applications()) {
            Rational value = application.value(binding);
            if (value != null && values.size() < MOST_VALUES) {
                values.add(printer().print(application) + " = " + value.brief());
            }
        }
        return values.isEmpty() ? text() : text() + " [" + String.join(", ", values) + "]";
    }
}

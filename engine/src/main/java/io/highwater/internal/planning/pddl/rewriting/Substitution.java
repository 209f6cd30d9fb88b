package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Condition.Precedence;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies formulas from one schema into another, replacing their variables by terms of that one. */
public final class Substitution {
    private final List<Variable> target;
    private final Map<Integer, Integer> terms = new HashMap<>();

    /** The list holds the receiving schema's variables by slot. New ones are added to it. */
    public Substitution(List<Variable> target) {
        this.target = target;
    }

    public void put(Variable variable, int term) {
        terms.put(variable.term(), term);
    }

    /** The copies of the variables. Each that has none yet gets a new slot. */
    public List<Variable> declare(List<Variable> variables) {
        List<Variable> copies = new ArrayList<>();
        for (Variable variable : variables) {
            if (!terms.containsKey(variable.term())) {
                Variable copy = new Variable(variable.name(), target.size(), variable.type());
                target.add(copy);
                put(variable, copy.term());
            }
            copies.add(target.get(Terms.slotOf(copy(variable.term()))));
        }
        return copies;
    }

    public Condition copy(Condition condition) {
        if (condition instanceof Literal literal) {
            return copy(literal);
        }
        if (condition instanceof Equality equality) {
            return new Equality(copy(equality.left()), copy(equality.right()), equality.positive());
        }
        if (condition instanceof Precedence order) {
            return new Precedence(copy(order.left()), copy(order.right()), order.positive());
        }
        if (condition instanceof Comparison test) {
            return new Comparison(test.relation(), copy(test.left()), copy(test.right()), test.positive());
        }
        if (condition instanceof Exists exists) {
            return new Exists(declare(exists.variables()), copy(exists.body()), exists.positive());
        }
        if (!(condition instanceof Junction junction)) {
            FluentComparison test = (FluentComparison) condition;
            return new FluentComparison(test.relation(), copy(test.left()), copy(test.right()), test.positive());
        }
        List<Condition> parts = new ArrayList<>();
        for (Condition part : junction.parts()) {
            parts.add(copy(part));
        }
        return new Junction(junction.conjunctive(), parts);
    }

    public Literal copy(Literal literal) {
        return new Literal(literal.predicate(), copy(literal.terms()), literal.positive());
    }

    public Quantity copy(Quantity quantity) {
        if (quantity instanceof Quantity.Operation operation) {
            return new Quantity.Operation(operation.operator(), copy(operation.left()), copy(operation.right()));
        }
        if (quantity instanceof Quantity.Lookup lookup) {
            return new Quantity.Lookup(lookup.function(), copy(lookup.terms()));
        }
        return quantity instanceof Quantity.Reading reading
                ? new Quantity.Reading(reading.fluent(), copy(reading.terms()))
                : quantity;
    }

    public int[] copy(int[] originals) {
        int[] copies = new int[originals.length];
        for (int i = 0; i < copies.length; i++) {
            copies[i] = copy(originals[i]);
        }
        return copies;
    }

    private int copy(int term) {
        return terms.getOrDefault(term, term);
    }
}

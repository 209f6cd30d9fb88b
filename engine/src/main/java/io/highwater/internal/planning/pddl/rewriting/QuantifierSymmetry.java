package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Condition.Precedence;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * Breaks the symmetry in "there are k different objects that each ...". If quantified variables are interchangeable and
 * must differ pairwise, then {@code a != b, a != c, b != c} becomes {@code a < b, b < c}, in the order of the objects.
 * Bucket elimination can take that chain apart, but not the clique.
 */
public final class QuantifierSymmetry {
    private QuantifierSymmetry() {}

    /** Conjuncts that some binding of the variables satisfies exactly if one satisfies the given conjuncts. */
    public static List<Condition> ordered(List<Variable> variables, List<Condition> conjuncts) {
        List<Condition> result = new ArrayList<>(conjuncts);
        BitSet placed = new BitSet();
        for (Variable first : variables) {
            if (placed.get(first.slot())) {
                continue;
            }
            placed.set(first.slot());
            List<Variable> alike = new ArrayList<>(List.of(first));
            for (Variable other : variables) {
                if (!placed.get(other.slot()) && mustDiffer(first, other, result) && canSwap(first, other, result)) {
                    placed.set(other.slot());
                    alike.add(other);
                }
            }
            if (alike.size() > 1) {
                chain(alike, result);
            }
        }
        return result;
    }

    private static void chain(List<Variable> alike, List<Condition> conjuncts) {
        BitSet slots = Variable.slots(alike);
        conjuncts.removeIf(conjunct -> conjunct instanceof Equality equality
                && !equality.positive()
                && equality.left() != equality.right()
                && equality.left() < 0
                && equality.right() < 0
                && slots.get(Terms.slotOf(equality.left()))
                && slots.get(Terms.slotOf(equality.right())));
        for (int i = 1; i < alike.size(); i++) {
            conjuncts.add(new Precedence(alike.get(i - 1).term(), alike.get(i).term(), true));
        }
    }

    private static boolean mustDiffer(Variable first, Variable second, List<Condition> conjuncts) {
        for (Condition conjunct : conjuncts) {
            if (conjunct instanceof Equality equality
                    && !equality.positive()
                    && Math.min(equality.left(), equality.right()) == Math.min(first.term(), second.term())
                    && Math.max(equality.left(), equality.right()) == Math.max(first.term(), second.term())) {
                return true;
            }
        }
        return false;
    }

    private static boolean canSwap(Variable first, Variable second, List<Condition> conjuncts) {
        Interrupts.poll();
        if (!first.type().includes(second.type()) || !second.type().includes(first.type())) {
            return false;
        }
        Map<Integer, String> swap = Map.of(first.term(), "" + second.term(), second.term(), "" + first.term());
        return texts(conjuncts, Map.of()).equals(texts(conjuncts, swap));
    }

    private static Set<String> texts(List<Condition> conditions, Map<Integer, String> names) {
        Set<String> texts = new TreeSet<>();
        for (Condition condition : conditions) {
            texts.add(text(condition, names));
        }
        return texts;
    }

    /**
     * A canonical text of the condition: equal texts mean equivalent conditions. A term is written as its number unless
     * it is given a name.
     */
    private static String text(Condition condition, Map<Integer, String> names) {
        IntFunction<String> name = term -> names.getOrDefault(term, "" + term);
        List<String> words = new ArrayList<>();
        if (condition instanceof Literal literal) {
            words.add((literal.positive() ? "atom" : "no-atom")
                    + literal.predicate().id());
            for (int term : literal.terms()) {
                words.add(name.apply(term));
            }
        } else if (condition instanceof Equality equality) {
            words.add(equality.positive() ? "same" : "different");
            words.addAll(new TreeSet<>(List.of(name.apply(equality.left()), name.apply(equality.right()))));
        } else if (condition instanceof Precedence order) {
            words.addAll(List.of("before-" + order.positive(), name.apply(order.left()), name.apply(order.right())));
        } else if (condition instanceof Comparison test) {
            words.add("compare-" + test.positive());
            words.add(test.relation().text(test.left().text(name), test.right().text(name)));
        } else if (condition instanceof Junction junction) {
            words.add(junction.conjunctive() ? "and" : "or");
            words.addAll(texts(junction.parts(), names));
        } else if (condition instanceof Exists exists) {
            words.add(exists.positive() ? "some" : "none");
            Map<Integer, String> inner = new HashMap<>(names);
            for (Variable variable : exists.variables()) {
                int depth = 0;
                while (inner.containsValue("?" + depth)) {
                    depth++;
                }
                inner.put(variable.term(), "?" + depth);
                words.add(variable.type().name());
            }
            words.add(text(exists.body(), inner));
        } else if (condition instanceof FluentComparison test) {
            words.add("compare-" + test.positive());
            words.add(test.relation().text(test.left().text(name), test.right().text(name)));
        }
        return "(" + String.join(" ", words) + ")";
    }
}

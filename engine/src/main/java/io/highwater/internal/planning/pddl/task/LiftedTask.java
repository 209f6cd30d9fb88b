package io.highwater.internal.planning.pddl.task;

import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A domain and a problem together, with every name resolved. One thread at a time may ground it, and any number
 * may validate plans for it.
 *
 * @param layers for each predicate -1, or if it is derived its layer: a rule negates only lower layers
 * @param initialAtoms the ground atoms that hold at the start, possibly repeated
 * @param goalVariables the variables quantified in the goal, by slot
 * @param hasActionCosts false if a plan costs its number of steps
 * @param numbers null in a classical task, none of whose quantities reads the state
 * @param metricStart in a classical task as it was read, the metric's value before any step. It is no part of a plan's cost
 * @param timing null unless the task is temporal. Such a task always has numbers, if only {@code total-time}
 */
public record LiftedTask(
        List<String> objects,
        List<Predicate> predicates,
        IntList layers,
        List<Action> actions,
        List<DerivedRule> rules,
        List<Literal> initialAtoms,
        Condition goal,
        List<Variable> goalVariables,
        boolean hasActionCosts,
        @Nullable Numbers numbers,
        Rational metricStart,
        @Nullable Timing timing) {

    /** A task whose metric is just what the actions cost, or a numeric one. */
    public LiftedTask(
            List<String> objects,
            List<Predicate> predicates,
            IntList layers,
            List<Action> actions,
            List<DerivedRule> rules,
            List<Literal> initialAtoms,
            Condition goal,
            List<Variable> goalVariables,
            boolean hasActionCosts,
            @Nullable Numbers numbers) {
        this(
                objects,
                predicates,
                layers,
                actions,
                rules,
                initialAtoms,
                goal,
                goalVariables,
                hasActionCosts,
                numbers,
                Rational.ZERO,
                null);
    }

    /** Whether the task has numbers that change and are not just action costs. */
    public boolean isNumeric() {
        return numbers != null;
    }

    /** The metric of a numeric task that has one. */
    public @Nullable Metric metric() {
        return numbers == null ? null : numbers.metric();
    }

    /** The predicates that effects or rules change. The others are <em>static</em>. */
    public BitSet changingPredicates() {
        BitSet changing = new BitSet();
        for (Action action : actions) {
            for (Effect effect : action.effects()) {
                for (Literal literal : effect.literals()) {
                    changing.set(literal.predicate().id());
                }
            }
        }
        for (DerivedRule rule : rules) {
            changing.set(rule.head().predicate().id());
        }
        return changing;
    }

    public boolean isDerived(int predicate) {
        return layers.getInt(predicate) >= 0;
    }

    /**
     * What an operator's name has in place of an object for an open parameter: one whose object depends on the state. That
     * is the parameter's name, followed by the action's number if an earlier action has the same name.
     */
    public String placeholder(int action, Variable parameter) {
        for (int earlier = 0; earlier < action; earlier++) {
            if (actions.get(earlier).name().equals(actions.get(action).name())) {
                return parameter.name() + "@" + action;
            }
        }
        return parameter.name();
    }

    /** A fresh relation for each predicate, holding its initial atoms. */
    public Relation[] initialRelations() {
        Relation[] relations = new Relation[predicates.size()];
        for (Predicate predicate : predicates) {
            relations[predicate.id()] = new Relation(predicate.arity());
        }
        for (Literal atom : initialAtoms) {
            relations[atom.predicate().id()].add(atom.terms(), atom.terms());
        }
        return relations;
    }
}

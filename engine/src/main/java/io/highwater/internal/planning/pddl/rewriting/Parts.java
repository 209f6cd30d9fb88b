package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** The derived predicates that stand for parts of quantifiers. They are numbered after the task's own. */
final class Parts {
    final List<Predicate> predicates;
    final List<DerivedRule> rules = new ArrayList<>();
    /** For each rule, the schema that it was cut from. */
    final List<String> owners = new ArrayList<>();

    private final LiftedTask task;

    Parts(LiftedTask task) {
        this.task = task;
        predicates = new ArrayList<>(task.predicates());
    }

    /** Adds a predicate that holds where the body does, and returns its atom over the parameters. */
    Literal define(String owner, List<Variable> parameters, Condition body, List<Variable> variables) {
        Predicate predicate = new Predicate(predicates.size(), "part@" + rules.size(), parameters.size());
        Literal head = new Literal(predicate, Terms.of(parameters), true);
        predicates.add(predicate);
        rules.add(new DerivedRule(head, parameters, body, variables));
        owners.add(owner);
        return head;
    }

    boolean isDerived(int predicate) {
        return mayReachLayer(predicate, 0);
    }

    /** Whether the predicate is a part, or is derived in the given layer of the task or a higher one. */
    boolean mayReachLayer(int predicate, int layer) {
        return predicate >= task.predicates().size() || task.layers().getInt(predicate) >= layer;
    }

    /** The layer of each predicate under these rules, which must have no cycle through a negation. */
    IntList layers(List<DerivedRule> allRules) {
        IntList layers = new IntArrayList(task.layers());
        layers.size(predicates.size());
        for (boolean changed = true; changed; ) {
            changed = false;
            for (DerivedRule rule : allRules) {
                int head = rule.head().predicate().id();
                for (Occurrence used : Occurrence.in(rule.body())) {
                    int least = layers.getInt(used.predicate()) + (used.positive() ? 0 : 1);
                    changed |= least > layers.set(head, Math.max(least, layers.getInt(head)));
                }
            }
        }
        return layers;
    }
}

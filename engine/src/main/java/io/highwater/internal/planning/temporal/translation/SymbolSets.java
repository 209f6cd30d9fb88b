package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;

/** Sets of a task's predicates and fluents. A predicate's bit is its number, and the fluents' bits follow. */
final class SymbolSets {
    private SymbolSets() {}

    /** What a condition depends on, also through the rules of derived predicates. */
    static BitSet readBy(Condition condition, LiftedTask task) {
        BitSet read = new BitSet();
        ArrayDeque<Condition> open = new ArrayDeque<>(List.of(condition));
        while (!open.isEmpty()) {
            Interrupts.poll();
            Condition next = open.remove();
            for (Quantity leaf : Rewrites.leaves(next)) {
                if (leaf instanceof Quantity.Reading reading) {
                    read.set(bitOf(reading, task));
                }
            }
            for (Occurrence used : Occurrence.in(next)) {
                for (DerivedRule rule : read.get(used.predicate()) ? List.<DerivedRule>of() : task.rules()) {
                    if (rule.head().predicate().id() == used.predicate()) {
                        open.add(rule.body());
                    }
                }
                read.set(used.predicate());
            }
        }
        return read;
    }

    static BitSet changedBy(Action action, LiftedTask task) {
        BitSet changed = new BitSet();
        for (Literal literal : Rewrites.literals(action)) {
            changed.set(literal.predicate().id());
        }
        for (NumericEffect effect : action.numericEffects()) {
            changed.set(bitOf(effect.target(), task));
        }
        return changed;
    }

    private static int bitOf(Quantity.Reading reading, LiftedTask task) {
        return task.predicates().size() + reading.fluent().id();
    }
}

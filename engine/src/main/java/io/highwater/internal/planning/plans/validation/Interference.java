package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a conflict among steps that have one time stamp, by the rule of PDDL 2.1: no step may change an atom or a value
 * that another <em>reads</em>, and two may change the same one only if both add, both delete, or both increase or
 * decrease it. Without a conflict, every order of the steps has the same result.
 *
 * <p>A step reads all that its precondition mentions, and its amounts. It also reads what the conditions of its effects
 * and the rules of derived atoms mention, except in instances that static facts rule out.
 *
 * <p>A <em>symbol</em> is a predicate's number, or the complement of a fluent's. A <em>key</em> is a symbol with objects.
 */
final class Interference {
    private enum Mode {
        ADD,
        DELETE,
        SUM,
        SET
    }

    private record Write(int step, Mode mode, IntList key) {}

    private final LiftedTask task;
    private final State state;
    private final BitSet changing;

    private final Map<IntList, List<Write>> writesByKey = new HashMap<>();
    private final Map<Integer, List<Write>> writesBySymbol = new HashMap<>();
    /** Derived atoms that the step at hand reads, as keys that may have unbound places, and those not yet followed. */
    private final Set<IntList> derived = new HashSet<>();

    private final Deque<IntList> unfollowed = new ArrayDeque<>();
    private int step;
    private @Nullable Conflict conflict;

    private Interference(LiftedTask task, State state) {
        this.task = task;
        this.state = state;
        changing = task.changingPredicates();
    }

    /** A conflict among the steps, which must have been prepared in the given state, or null if there is none. */
    static @Nullable Conflict among(List<Transition> steps, LiftedTask task, State state) {
        Interference search = new Interference(task, state);
        for (search.step = 0; search.step < steps.size() && search.conflict == null; search.step++) {
            search.noteWrites(steps.get(search.step));
        }
        for (search.step = 0; search.step < steps.size() && search.conflict == null; search.step++) {
            Interrupts.poll();
            search.checkReads(steps.get(search.step));
        }
        return search.conflict;
    }

    private void noteWrites(Transition transition) {
        noteWrites(transition.added, Mode.ADD);
        noteWrites(transition.deleted, Mode.DELETE);
        for (NumberChanges.Firing firing : transition.firings()) {
            Quantity.Reading target = firing.effect().target();
            noteWrite(
                    FluentValues.key(~target.fluent().id(), target.terms(), firing.binding()),
                    firing.effect().change().isAdditive() ? Mode.SUM : Mode.SET);
        }
    }

    private void noteWrites(IntList atoms, Mode mode) {
        for (int i = 0; i < atoms.size(); i += 2) {
            Relation relation = state.relation(atoms.getInt(i));
            int[] objects = new int[relation.arity()];
            for (int column = 0; column < objects.length; column++) {
                objects[column] = relation.get(atoms.getInt(i + 1), column);
            }
            noteWrite(FluentValues.key(atoms.getInt(i), objects, objects), mode);
        }
    }

    private void noteWrite(IntList key, Mode mode) {
        List<Write> earlier = writesByKey.computeIfAbsent(key, absent -> new ArrayList<>());
        int alike = 0;
        for (Write other : earlier) {
            if (other.step() == step) {
                alike += other.mode() == mode ? 2 : 0;
            } else if (other.mode() != mode || mode == Mode.SET) {
                conflict = new Conflict(step, other.step(), name(key), false);
            } else {
                alike++;
            }
        }
        // Two writers of one kind are enough to record: whichever step reads the key, one of them is another step.
        if (alike < 2) {
            Write write = new Write(step, mode, key);
            earlier.add(write);
            writesBySymbol
                    .computeIfAbsent(key.getInt(0), absent -> new ArrayList<>())
                    .add(write);
        }
    }

    private void checkReads(Transition transition) {
        derived.clear();
        Action action = transition.action;
        int[] binding = transition.evaluator.binding;
        new Reader(action.variables(), binding, false).read(action.precondition());
        for (Quantity quantity : transition.alsoReads) {
            new Reader(action.variables(), binding, false).read(quantity);
        }
        Reader ofEffects = new Reader(action.variables(), binding, true);
        for (Effect effect : action.effects()) {
            ofEffects.read(effect.condition());
        }
        for (NumericEffect effect : action.numericEffects()) {
            ofEffects.read(effect.condition());
        }
        for (NumberChanges.Firing firing : transition.firings()) {
            new Reader(action.variables(), firing.binding(), false)
                    .read(firing.effect().amount());
        }
        while (!unfollowed.isEmpty()) {
            IntList atom = unfollowed.remove();
            for (DerivedRule rule : task.rules()) {
                if (rule.head().predicate().id() == atom.getInt(0)) {
                    Reader reader = new Reader(rule.variables(), Terms.emptyBinding(rule.variables()), true);
                    int[] matched = reader.match(rule.head().terms(), atom);
                    if (matched != null) {
                        new Reader(rule.variables(), matched, true).read(rule.body());
                    }
                }
            }
        }
    }

    private String name(IntList key) {
        int symbol = key.getInt(0);
        String name = symbol >= 0
                ? task.predicates().get(symbol).name()
                : Objects.requireNonNull(task.numbers()).fluents().get(~symbol).name();
        return new ConditionPrinter(task, List.of(), new int[0])
                .print(name, key.subList(1, key.size()).toIntArray());
    }

    /** Looks in one schema's formulas for what other steps change. An unbound variable stands for all of its type. */
    private final class Reader {
        private final List<Variable> variables;
        private final int[] binding;
        private final boolean usesStaticFacts;
        /** The junctions around the part that is being read. */
        private final Deque<Junction> enclosing = new ArrayDeque<>();

        Reader(List<Variable> variables, int[] binding, boolean usesStaticFacts) {
            this.variables = variables;
            this.binding = binding;
            this.usesStaticFacts = usesStaticFacts;
        }

        void read(Condition condition) {
            if (condition instanceof Junction junction) {
                enclosing.push(junction);
                junction.parts().forEach(this::read);
                enclosing.pop();
            } else if (condition instanceof Exists exists) {
                read(exists.body());
            } else if (condition instanceof FluentComparison comparison) {
                read(comparison.difference());
            } else if (condition instanceof Literal literal) {
                int predicate = literal.predicate().id();
                IntList key = FluentValues.key(predicate, literal.terms(), binding);
                if (!task.isDerived(predicate)) {
                    read(predicate, literal.terms());
                } else if (!isRuledOut(binding) && derived.add(key)) {
                    unfollowed.add(key);
                }
            }
        }

        void read(Quantity quantity) {
            for (Quantity.Reading reading : quantity.readings()) {
                read(~reading.fluent().id(), reading.terms());
            }
        }

        private void read(int symbol, int[] terms) {
            List<Write> candidates = Terms.areBound(terms, binding)
                    ? writesByKey.getOrDefault(FluentValues.key(symbol, terms, binding), List.of())
                    : writesBySymbol.getOrDefault(symbol, List.of());
            for (int i = 0; i < candidates.size() && conflict == null; i++) {
                Write write = candidates.get(i);
                int[] matched = write.step() == step ? null : match(terms, write.key());
                if (matched != null && !isRuledOut(matched)) {
                    conflict = new Conflict(step, write.step(), name(write.key()), true);
                }
            }
        }

        /** The binding, extended so that the terms are the key's objects, or null if they cannot be. */
        int @Nullable [] match(int[] terms, IntList key) {
            int[] matched = binding.clone();
            for (int i = 0; i < terms.length; i++) {
                int object = key.getInt(i + 1);
                if (object == Terms.UNBOUND || Terms.value(terms[i], matched) == object) {
                    continue;
                }
                if (Terms.value(terms[i], matched) != Terms.UNBOUND
                        || !variables.get(Terms.slotOf(terms[i])).type().contains(object)) {
                    return null;
                }
                matched[Terms.slotOf(terms[i])] = object;
            }
            return matched;
        }

        /** Whether a static part falsifies an enclosing conjunction, so that the part being read does not matter. */
        private boolean isRuledOut(int[] instance) {
            if (usesStaticFacts) {
                for (Junction junction : enclosing) {
                    for (Condition part : junction.parts()) {
                        if (junction.conjunctive() && isStaticallyFalse(part, instance)) {
                            return true;
                        }
                    }
                }
            }
            return false;
        }

        private boolean isStaticallyFalse(Condition part, int[] instance) {
            if (part instanceof Literal literal) {
                return !changing.get(literal.predicate().id())
                        && Terms.areBound(literal.terms(), instance)
                        && !state.holds(literal, instance);
            }
            return part instanceof Check check && Terms.areBound(check.terms(), instance) && !check.holds(instance);
        }
    }
}

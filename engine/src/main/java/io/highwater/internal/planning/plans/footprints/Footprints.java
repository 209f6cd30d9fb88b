package io.highwater.internal.planning.plans.footprints;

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
import io.highwater.internal.planning.pddl.task.Interner;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Finds the footprints of a task's events, and numbers the resources as it meets them. It follows the validator's rule for what
 * an event reads, and counts every effect that static facts do not rule out. Any thread may call it.
 */
public final class Footprints {
    private static final int TABLE_BITS = 14;

    private final LiftedTask task;
    private final BitSet changing;
    private final BitSet ignoredPredicates;
    private final BitSet ignoredFluents;
    private final Relation[] initial;
    private final Interner resources = new Interner(TABLE_BITS, TABLE_BITS);

    /** The given predicates and fluents are left out of all footprints. */
    public Footprints(LiftedTask task, BitSet ignoredPredicates, BitSet ignoredFluents) {
        this.task = task;
        this.ignoredPredicates = ignoredPredicates;
        this.ignoredFluents = ignoredFluents;
        changing = task.changingPredicates();
        initial = task.initialRelations();
        for (Relation relation : initial) {
            relation.freeze();
        }
    }

    /** The resource that a fluent is under a binding. */
    public int resourceOf(Quantity.Reading reading, int[] binding) {
        return resources.number(symbolOf(reading), reading.terms(), binding);
    }

    private int symbolOf(Quantity.Reading reading) {
        return task.predicates().size() + reading.fluent().id();
    }

    /** A resource as PDDL. */
    public String name(int resource) {
        int[] tuple = resources.tuple(resource);
        int fluent = tuple[0] - task.predicates().size();
        String name = fluent < 0
                ? task.predicates().get(tuple[0]).name()
                : Objects.requireNonNull(task.numbers()).fluents().get(fluent).name();
        return new ConditionPrinter(task, List.of(), new int[0])
                .print(name, Arrays.copyOfRange(tuple, 1, tuple.length));
    }

    /** Collects the footprints of actions under one binding. An unbound variable stands for all of its type. */
    public final class Collector {
        private final IntArrayList accesses = new IntArrayList();

        /** The conjuncts around the part at hand. A static one that is false rules it out. */
        private final List<Condition> guards = new ArrayList<>();

        /** The derived atoms that have been met, as resources, and those whose rules are still to be read. */
        private final IntOpenHashSet derived = new IntOpenHashSet(2);

        private final IntArrayList unfollowed = new IntArrayList();
        private List<Variable> variables = List.of();
        private int[] binding = {};
        private boolean usesGuards;
        private long visits;

        /** Adds an event, which also reads the quantities. */
        public Collector addEvent(Action action, int[] arguments, List<Quantity> alsoReads) {
            begin(action.variables(), arguments, false);
            read(action.precondition(), Footprint.READ);
            alsoReads.forEach(quantity -> read(quantity, Footprint.READ));
            usesGuards = true;
            for (Effect effect : action.effects()) {
                enter(effect.condition());
                for (Literal literal : effect.literals()) {
                    if (!ignoredPredicates.get(literal.predicate().id())) {
                        add(
                                literal.predicate().id(),
                                literal.terms(),
                                0,
                                literal.positive() ? Footprint.ADD : Footprint.DELETE);
                    }
                }
            }
            for (NumericEffect effect : action.numericEffects()) {
                enter(effect.condition());
                read(effect.amount(), Footprint.READ);
                read(effect.target(), effect.change().isAdditive() ? Footprint.SUM : Footprint.OTHER);
            }
            followRules(Footprint.READ);
            return this;
        }

        /** Adds the precondition of an action that is an invariant. */
        public Collector addInvariant(Action invariant, int[] arguments) {
            begin(invariant.variables(), arguments, true);
            for (Condition conjunct : invariant.precondition().conjuncts()) {
                read(
                        conjunct,
                        conjunct instanceof Literal literal
                                ? (literal.positive() ? Footprint.ADD : Footprint.DELETE)
                                : Footprint.OTHER);
            }
            followRules(Footprint.OTHER);
            return this;
        }

        /** The footprint of all that has been added since the last call. */
        public Footprint take() {
            Footprint footprint = Footprint.of(accesses);
            accesses.clear();
            derived.clear();
            return footprint;
        }

        /** How many instances of atoms and numbers it has looked at. */
        public long visits() {
            return visits;
        }

        private void begin(List<Variable> all, int[] arguments, boolean guarded) {
            variables = all;
            binding = Terms.emptyBinding(all);
            System.arraycopy(arguments, 0, binding, 0, arguments.length);
            usesGuards = guarded;
            guards.clear();
        }

        /** Reads an effect's condition, and makes it the guard of what follows. */
        private void enter(Condition condition) {
            guards.clear();
            read(condition, Footprint.READ);
            guards.addAll(condition.conjuncts());
        }

        private void followRules(int mode) {
            while (!unfollowed.isEmpty()) {
                int[] atom = resources.tuple(unfollowed.popInt());
                for (DerivedRule rule : task.rules()) {
                    if (rule.head().predicate().id() == atom[0]) {
                        begin(rule.variables(), Arrays.copyOfRange(atom, 1, atom.length), true);
                        read(rule.body(), mode);
                    }
                }
            }
        }

        private void read(Condition condition, int mode) {
            if (condition instanceof Literal literal) {
                if (changing.get(literal.predicate().id())
                        && !ignoredPredicates.get(literal.predicate().id())) {
                    add(literal.predicate().id(), literal.terms(), 0, mode);
                }
            } else if (condition instanceof Junction junction) {
                int outer = guards.size();
                if (usesGuards && junction.conjunctive()) {
                    guards.addAll(junction.parts());
                }
                for (Condition part : junction.parts()) {
                    read(part, mode);
                }
                guards.subList(outer, guards.size()).clear();
            } else if (condition instanceof Exists exists) {
                read(exists.body(), mode);
            } else if (condition instanceof FluentComparison comparison) {
                read(comparison.difference(), mode);
            }
        }

        private void read(Quantity quantity, int mode) {
            for (Quantity.Reading reading : quantity.readings()) {
                if (!ignoredFluents.get(reading.fluent().id())) {
                    add(symbolOf(reading), reading.terms(), 0, mode);
                }
            }
        }

        /** Adds each instance of a symbol's terms, of which those before a place are bound. */
        private void add(int symbol, int[] terms, int from, int mode) {
            int place = from;
            while (place < terms.length && Terms.value(terms[place], binding) != Terms.UNBOUND) {
                place++;
            }
            visits++;
            if (isRuledOut()) {
                return;
            }
            if (place < terms.length) {
                Interrupts.poll();
                Variable open = variables.get(Terms.slotOf(terms[place]));
                for (int i = 0; i < open.type().size(); i++) {
                    binding[open.slot()] = open.type().object(i);
                    add(symbol, terms, place + 1, mode);
                }
                binding[open.slot()] = Terms.UNBOUND;
                return;
            }
            int resource = resources.number(symbol, terms, binding);
            if (symbol >= task.predicates().size() || !task.isDerived(symbol)) {
                accesses.add(Footprint.access(resource, mode));
            } else if (derived.add(resource)) {
                unfollowed.add(resource);
            }
        }

        private boolean isRuledOut() {
            for (int i = 0; i < guards.size(); i++) {
                if (guards.get(i) instanceof Literal literal) {
                    int predicate = literal.predicate().id();
                    if (!changing.get(predicate)
                            && Terms.areBound(literal.terms(), binding)
                            && (initial[predicate].find(literal.terms(), binding) >= 0) != literal.positive()) {
                        return true;
                    }
                } else if (guards.get(i) instanceof Check check
                        && Terms.areBound(check.terms(), binding)
                        && !check.holds(binding)) {
                    return true;
                }
            }
            return false;
        }
    }
}

package io.highwater.internal.planning.pddl.rewriting;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.StaticFunction;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A classical task that can reach whatever a numeric one can from some state, when deletes are ignored. Each numeric effect adds an
 * atom that says that it has changed its value, and in which direction. A comparison can hold if it does in that state, or once
 * an effect has moved one of its values the right way. Likewise an atom can be false if it is in that state, or once an effect has deleted it. It is meant for explanations, and is weaker than the search's relaxation.
 */
public final class SignRelaxation {
    /** A numeric effect of an action, and the predicates for its raising its value and for its lowering it. */
    public record Changer(Action action, NumericEffect effect, Predicate raises, Predicate lowers) {}

    /** For a predicate that effects delete: the predicates for its atoms in the state, and for those deleted since. */
    private record Deletion(Predicate given, Predicate deleted) {}

    private final LiftedTask numeric;
    private final List<StaticFunction> values;
    private final List<Predicate> predicates;
    private final List<Changer> changers = new ArrayList<>();
    private final Map<Integer, Deletion> deletions = new HashMap<>();

    /** {@code values} has for each fluent its values in the state. */
    public SignRelaxation(LiftedTask numeric, List<StaticFunction> values) {
        this.numeric = numeric;
        this.values = values;
        predicates = new ArrayList<>(numeric.predicates());
        for (Action action : numeric.actions()) {
            for (NumericEffect effect : action.numericEffects()) {
                int arity = effect.target().terms().length;
                Predicate raises = newPredicate(arity);
                changers.add(new Changer(
                        action, effect, raises, effect.change().isAdditive() ? newPredicate(arity) : raises));
            }
            for (Effect effect : action.effects()) {
                for (Literal literal : effect.literals()) {
                    int arity = literal.terms().length;
                    if (!literal.positive()
                            && !deletions.containsKey(literal.predicate().id())) {
                        deletions.put(literal.predicate().id(), new Deletion(newPredicate(arity), newPredicate(arity)));
                    }
                }
            }
        }
    }

    private Predicate newPredicate(int arity) {
        predicates.add(new Predicate(predicates.size(), "changed", arity));
        return predicates.get(predicates.size() - 1);
    }

    /** The task that starts with some atoms, none of them derived. */
    public LiftedTask from(List<Literal> atoms) {
        List<Action> actions = new ArrayList<>();
        for (Action action : numeric.actions()) {
            List<Effect> effects = new ArrayList<>();
            for (Effect effect : action.effects()) {
                effects.add(new Effect(effect.variables(), relax(effect.condition()), withDeleted(effect.literals())));
            }
            for (Changer changer : changers) {
                for (int sign = -1; sign <= 1 && changer.action().equals(action); sign += 2) {
                    Literal changed = new Literal(
                            sign > 0 ? changer.raises() : changer.lowers(),
                            changer.effect().target().terms(),
                            true);
                    effects.add(new Effect(
                            changer.effect().variables(), relax(firing(changer.effect(), sign)), List.of(changed)));
                }
            }
            actions.add(new Action(
                    action.name(),
                    action.parameters(),
                    relax(ImplicitNeeds.of(action)),
                    effects,
                    List.of(),
                    1,
                    List.of(),
                    action.variables()));
        }
        List<DerivedRule> rules = new ArrayList<>();
        for (DerivedRule rule : numeric.rules()) {
            rules.add(new DerivedRule(rule.head(), rule.parameters(), relax(rule.body()), rule.variables()));
        }
        IntList layers = new IntArrayList(numeric.layers());
        while (layers.size() < predicates.size()) {
            layers.add(-1);
        }
        return new LiftedTask(
                numeric.objects(),
                predicates,
                layers,
                actions,
                rules,
                withGiven(atoms),
                relax(numeric.goal()),
                numeric.goalVariables(),
                false,
                null);
    }

    private List<Literal> withDeleted(List<Literal> effects) {
        List<Literal> all = new ArrayList<>(effects);
        for (Literal effect : effects) {
            if (!effect.positive()) {
                all.add(new Literal(
                        requireNonNull(deletions.get(effect.predicate().id())).deleted(), effect.terms(), true));
            }
        }
        return all;
    }

    private List<Literal> withGiven(List<Literal> atoms) {
        List<Literal> all = new ArrayList<>(atoms);
        for (Literal atom : atoms) {
            Deletion deletion = deletions.get(atom.predicate().id());
            if (deletion != null) {
                all.add(new Literal(deletion.given(), atom.terms(), true));
            }
        }
        return all;
    }

    /** The condition under which an effect may move its value in the direction of a sign, or in any if that is 0. */
    public static Condition firing(NumericEffect effect, int sign) {
        if (sign == 0 || !effect.change().isAdditive() || effect.amount().readsState()) {
            return ImplicitNeeds.of(effect);
        }
        boolean isPositive = (sign > 0) == (effect.change() == NumericEffect.Change.INCREASE);
        Condition direction = new Condition.Comparison(
                isPositive ? Inequality.GREATER : Inequality.LESS,
                effect.amount(),
                new Quantity.Constant(Rational.ZERO),
                true);
        return Condition.junction(true, List.of(ImplicitNeeds.of(effect), direction));
    }

    /** The effects on the fluent that a reading reads. */
    public List<Changer> changersOf(Quantity.Reading reading) {
        return changers.stream()
                .filter(changer -> changer.effect().target().fluent().id()
                        == reading.fluent().id())
                .toList();
    }

    /** A condition that can be reached in the classical task if the given one can hold. */
    public Condition relax(Condition condition) {
        return rewrite(condition, true, true);
    }

    /** A condition without fluents that holds in the state exactly if the given one does. */
    public Condition freeze(Condition condition) {
        return rewrite(condition, true, false);
    }

    private Condition rewrite(Condition condition, boolean wanted, boolean relaxes) {
        if (condition instanceof Junction junction) {
            List<Condition> parts = new ArrayList<>();
            for (Condition part : junction.parts()) {
                parts.add(rewrite(part, wanted, relaxes));
            }
            return Condition.junction(junction.conjunctive(), parts);
        }
        if (condition instanceof Exists exists) {
            return new Exists(
                    exists.variables(),
                    rewrite(exists.body(), wanted == exists.positive(), relaxes),
                    exists.positive());
        }
        if (relaxes && condition instanceof Literal literal && literal.positive() != wanted) {
            return wanted ? mayBeFalse(literal) : mayBeFalse(literal.negated()).negated();
        }
        if (!(condition instanceof FluentComparison test)) {
            return condition;
        }
        if (!relaxes) {
            return frozen(test, null);
        }
        return wanted ? possible(test) : possible(test.negated()).negated();
    }

    private Condition mayBeFalse(Literal negation) {
        Deletion deletion = deletions.get(negation.predicate().id());
        return deletion == null
                ? negation
                : Condition.junction(
                        false,
                        List.of(
                                new Literal(deletion.given(), negation.terms(), false),
                                new Literal(deletion.deleted(), negation.terms(), true)));
    }

    private Condition possible(FluentComparison test) {
        List<Condition> defined = new ArrayList<>();
        List<Condition> changes = new ArrayList<>();
        for (Quantity.Reading reading : test.difference().readings()) {
            List<Condition> sources = new ArrayList<>(List.of(hasValue(now(reading, null))));
            for (Changer changer : changersOf(reading)) {
                if (changer.effect().change() == NumericEffect.Change.ASSIGN) {
                    sources.add(new Literal(changer.raises(), reading.terms(), true));
                }
                changes.add(helps(changer, reading, test));
            }
            defined.add(Condition.junction(false, sources));
        }
        for (Quantity.Lookup lookup : test.difference().lookups()) {
            defined.add(hasValue(lookup));
        }
        List<Condition> later = test.positive() ? defined : new ArrayList<>();
        later.add(Condition.junction(false, changes));
        return Condition.junction(false, List.of(frozen(test, null), Condition.junction(true, later)));
    }

    private static Condition hasValue(Quantity quantity) {
        return new Condition.Comparison(Inequality.AT_LEAST, quantity, quantity, true);
    }

    private Condition helps(Changer changer, Quantity.Reading reading, FluentComparison test) {
        int sign = wantedSign(test, reading);
        List<Condition> moves = new ArrayList<>();
        if (sign >= 0) {
            moves.add(new Literal(changer.raises(), reading.terms(), true));
        }
        if (sign <= 0) {
            moves.add(new Literal(changer.lowers(), reading.terms(), true));
        }
        return Condition.junction(
                true, List.of(Condition.junction(false, moves), suffices(changer.effect(), reading, test)));
    }

    /**
     * For an effect that assigns a fixed value to the comparison's only fluent: the condition that this value satisfies it. For any
     * other it is always true.
     */
    public Condition suffices(NumericEffect effect, Quantity.Reading reading, FluentComparison test) {
        Quantity value = effect.amount();
        if (effect.change() != NumericEffect.Change.ASSIGN
                || test.difference().readings().size() > 1) {
            return Condition.always();
        }
        if (value instanceof Quantity.Lookup lookup
                && Arrays.equals(lookup.terms(), effect.target().terms())) {
            return frozen(test, new Quantity.Lookup(lookup.function(), reading.terms()));
        }
        return value instanceof Quantity.Constant ? frozen(test, value) : Condition.always();
    }

    /** 1 if only a rise of one of its readings can make a comparison true, -1 if only a fall can, and otherwise 0. */
    public static int wantedSign(FluentComparison test, Quantity.Reading reading) {
        int wanted = switch (test.relation()) {
            case GREATER, AT_LEAST -> 1;
            case LESS, AT_MOST -> -1;
            case EQUAL, UNEQUAL -> 0;
        };
        return (test.positive() ? wanted : -wanted) * test.difference().slopeSign(reading);
    }

    /** The comparison in the state or, given a value, with that in place of its fluents. */
    private Condition frozen(FluentComparison test, @Nullable Quantity value) {
        return new Condition.Comparison(
                test.relation(), now(test.left(), value), now(test.right(), value), test.positive());
    }

    private Quantity now(Quantity quantity, @Nullable Quantity value) {
        if (quantity instanceof Quantity.Operation operation) {
            return new Quantity.Operation(
                    operation.operator(), now(operation.left(), value), now(operation.right(), value));
        }
        if (quantity instanceof Quantity.Reading reading) {
            return value != null
                    ? value
                    : new Quantity.Lookup(values.get(reading.fluent().id()), reading.terms());
        }
        return quantity;
    }

    /** A quantity of a condition as a static one, with the state's values. */
    public Quantity freeze(Quantity quantity) {
        return now(quantity, null);
    }
}

package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one step does. All of it is first worked out in the state before the step, and only then applied. */
final class Transition {
    final Action action;
    /** Its binding has the step's arguments. */
    final ConditionEvaluator evaluator;
    /** Atoms, as pairs of predicate and row. */
    final IntList deleted = new IntArrayList();

    final IntList added = new IntArrayList();

    Rational cost = Rational.ZERO;

    /** What it reads beside its conditions and amounts: the bounds of a duration. */
    List<Quantity> alsoReads = List.of();

    private final State state;
    private final Derivation derivation;
    private final Explainer explainer;
    /** Null if the action has no numeric effects. */
    private @Nullable NumberChanges numbers;

    Transition(LiftedTask task, Action action, State state, Derivation derivation, ConditionEvaluator evaluator) {
        this.action = action;
        this.state = state;
        this.derivation = derivation;
        this.evaluator = evaluator;
        explainer = new Explainer(task, action.variables(), state.values);
    }

    /** Works out the changes, once the parameters are bound. Returns why the step cannot be applied, if it cannot. */
    @Nullable
    String prepare() {
        derivation.refresh(action.precondition());
        if (!evaluator.holds(action.precondition())) {
            return Verdict.unmetPreconditions(explainer.unmet(action.precondition(), evaluator));
        }
        return prepareEffects();
    }

    /** Like {@link #prepare}, but it does not look at the precondition. */
    @Nullable
    String prepareEffects() {
        Rational price = action.cost(evaluator.binding);
        if (price == null) {
            return undefinedCost();
        }
        cost = price;
        for (Effect effect : action.effects()) {
            collect(effect);
        }
        if (action.numericEffects().isEmpty()) {
            return null;
        }
        NumberChanges changes = new NumberChanges(Objects.requireNonNull(state.values), explainer);
        numbers = changes;
        for (NumericEffect effect : action.numericEffects()) {
            derivation.refresh(effect.condition());
            String fault = changes.collect(effect, evaluator);
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    private String undefinedCost() {
        for (CostTerm term : action.costTerms()) {
            for (Quantity.Lookup lookup : term.amount().lookups()) {
                if (term.value(evaluator.binding) == null && lookup.value(evaluator.binding) == null) {
                    return "its cost " + explainer.quantity(lookup, evaluator.binding) + " has no value in :init";
                }
            }
        }
        return "its cost divides by zero";
    }

    private void collect(Effect effect) {
        derivation.refresh(effect.condition());
        if (effect.variables().size() < 2) {
            collect(effect, effect.variables(), effect.literals());
            return;
        }
        // Each literal runs through its own variables only.
        for (Literal literal : effect.literals()) {
            collect(effect, Variable.select(effect.variables(), literal.slots()), List.of(literal));
        }
    }

    /** Adds the atoms that some literals of an effect change, where {@code own} has the effect's variables in them. */
    private void collect(Effect effect, List<Variable> own, List<Literal> literals) {
        BitSet idle = Variable.slots(effect.variables());
        idle.andNot(Variable.slots(own));
        evaluator.forEach(
                own, Variable.select(effect.variables(), idle), effect.condition(), new ConditionEvaluator.Visitor() {
                    @Override
                    public boolean visit() {
                        for (Literal literal : literals) {
                            IntList changes = literal.positive() ? added : deleted;
                            changes.add(literal.predicate().id());
                            changes.add(state.row(literal, evaluator.binding));
                        }
                        return false;
                    }
                });
    }

    List<NumberChanges.Firing> firings() {
        return numbers == null ? List.of() : numbers.firings;
    }

    void apply(NumberChanges.@Nullable Observer observer) throws InputException {
        set(deleted, false);
        set(added, true);
        if (numbers != null) {
            numbers.apply(observer);
            derivation.invalidateNumbers();
        }
        if (state.values != null) {
            state.values.countStep();
        }
    }

    private void set(IntList atoms, boolean value) {
        for (int i = 0; i < atoms.size(); i += 2) {
            if (state.set(atoms.getInt(i), atoms.getInt(i + 1), value)) {
                derivation.invalidate(atoms.getInt(i));
            }
        }
    }
}

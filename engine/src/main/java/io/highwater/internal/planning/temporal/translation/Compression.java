package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.pddl.rewriting.Substitution;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the start and the end of a durative action, as if nothing happened in between. That takes <em>regression</em>: to turn a
 * formula about the state after the start into one about the state before it.
 */
final class Compression {
    private final LiftedTask task;
    private final Action start;

    /** The action's variables, and the copies that regression makes. */
    private final List<Variable> variables;

    /** That numbers which look different are different. Regression assumes it, so the joined action must ask for it. */
    private final List<Condition> assumptions = new ArrayList<>();

    private boolean hasFailed;

    private Compression(LiftedTask task, Action start, List<Variable> variables) {
        this.task = task;
        this.start = start;
        this.variables = variables;
    }

    /** The compressed action, or null if there is none, or regression cannot express it. */
    static @Nullable Action of(LiftedTask task, Action start, Action invariant, Action end) {
        return new Compression(task, start, new ArrayList<>(start.variables())).join(invariant, end);
    }

    /**
     * What must hold before a start for a condition to hold after it, or else "always" if regression cannot say exactly.
     *
     * @param variables those of the start, to which it adds
     */
    static Condition neededBefore(LiftedTask task, Action start, Condition condition, List<Variable> variables) {
        Compression compression = new Compression(task, start, variables);
        Condition regressed = compression.regress(condition);
        return compression.hasFailed || !compression.assumptions.isEmpty() ? Condition.always() : regressed;
    }

    private @Nullable Action join(Action invariant, Action end) {
        Action after = Rewrites.map(
                Rewrites.action("", end, Condition.always(), end.effects(), end.numericEffects()),
                this::regress,
                this::regressLeaf);
        List<Effect> effects = survivors(after.effects());
        effects.addAll(after.effects());
        List<NumericEffect> changes = joinChanges(after.numericEffects());
        List<Condition> needs = new ArrayList<>(
                List.of(start.precondition(), regress(invariant.precondition()), regress(end.precondition())));
        needs.addAll(assumptions);
        Condition precondition = Rewrites.all(needs);
        return hasFailed || Rewrites.isNever(precondition)
                ? null
                : new Action(
                        start.name(),
                        start.parameters(),
                        withoutRepeats(precondition),
                        effects,
                        changes,
                        1,
                        List.of(),
                        variables);
    }

    private static Condition withoutRepeats(Condition conjunction) {
        List<Condition> parts = new ArrayList<>();
        for (Condition part : conjunction.conjuncts()) {
            boolean isRepeat = false;
            for (Condition earlier : parts) {
                isRepeat |= part instanceof Literal literal
                        && earlier instanceof Literal other
                        && literal.positive() == other.positive()
                        && Rewrites.isSameAtom(literal, other);
            }
            if (!isRepeat) {
                parts.add(part);
            }
        }
        return Condition.junction(true, parts);
    }

    /** The start's effects, as far as the end does not undo them. Adding wins within an action, so a delete needs no condition. */
    private List<Effect> survivors(List<Effect> atEnd) {
        List<Effect> survivors = new ArrayList<>();
        for (Effect effect : start.effects()) {
            List<Literal> plain = new ArrayList<>();
            for (Literal literal : effect.literals()) {
                Condition undone = trigger(atEnd, literal.negated());
                if (Rewrites.isAlways(undone)) {
                    continue;
                }
                if (Rewrites.isNever(undone) || !literal.positive()) {
                    plain.add(literal);
                } else {
                    survivors.add(new Effect(
                            effect.variables(), Condition.all(effect.condition(), undone.negated()), List.of(literal)));
                }
            }
            if (!plain.isEmpty()) {
                survivors.add(new Effect(effect.variables(), effect.condition(), plain));
            }
        }
        return survivors;
    }

    /** Increases and decreases add up. Any other two changes of one number become one assignment. */
    private List<NumericEffect> joinChanges(List<NumericEffect> atEnd) {
        List<NumericEffect> kept = new ArrayList<>(start.numericEffects());
        List<NumericEffect> joined = new ArrayList<>();
        for (NumericEffect last : atEnd) {
            boolean absorbs = false;
            for (NumericEffect first : start.numericEffects()) {
                if (!(first.change().isAdditive() && last.change().isAdditive()) && changes(first, last.target())) {
                    absorbs = true;
                    hasFailed |= !kept.remove(first) || !Rewrites.isPlain(last);
                }
            }
            joined.add(
                    absorbs
                            ? new NumericEffect(
                                    List.of(),
                                    Condition.always(),
                                    NumericEffect.Change.ASSIGN,
                                    last.target(),
                                    result(last, regressLeaf(last.target())))
                            : last);
        }
        kept.addAll(joined);
        return kept;
    }

    private static Quantity result(NumericEffect effect, Quantity old) {
        return switch (effect.change()) {
            case ASSIGN -> effect.amount();
            case INCREASE -> new Quantity.Operation('+', old, effect.amount());
            case DECREASE -> new Quantity.Operation('-', old, effect.amount());
            case SCALE_UP -> new Quantity.Operation('*', old, effect.amount());
            case SCALE_DOWN -> new Quantity.Operation('/', old, effect.amount());
        };
    }

    /** Whether an effect of the start is sure to change a number. If it only may, that is assumed away or else a failure. */
    private boolean changes(NumericEffect effect, Quantity.Reading number) {
        if (effect.target().fluent().id() != number.fluent().id()) {
            return false;
        }
        List<Condition> equalities = new ArrayList<>();
        for (int i = 0; i < number.terms().length; i++) {
            equalities.add(equality(effect.target().terms()[i], number.terms()[i]));
        }
        Condition same = Rewrites.all(equalities);
        if (Rewrites.isNever(same)) {
            return false;
        }
        hasFailed |= !Rewrites.isPlain(effect)
                || same.slots().length() > start.parameters().size();
        if (!Rewrites.isAlways(same)) {
            assumptions.add(same.negated());
        }
        return Rewrites.isAlways(same);
    }

    private Condition regress(Condition condition) {
        return Rewrites.map(new Substitution(variables).copy(condition), this::regress, this::regressLeaf);
    }

    /** An atom holds after the start if that adds it, or if it held and is not deleted. */
    private Condition regress(Literal literal) {
        if (task.isDerived(literal.predicate().id())) {
            hasFailed |= SymbolSets.readBy(literal, task).intersects(SymbolSets.changedBy(start, task));
            return literal;
        }
        Literal atom = literal.positive() ? literal : literal.negated();
        Condition stays = Rewrites.all(
                List.of(atom, trigger(start.effects(), atom.negated()).negated()));
        Condition holds = Rewrites.any(List.of(trigger(start.effects(), atom), stays));
        return literal.positive() ? holds : holds.negated();
    }

    private Quantity regressLeaf(Quantity leaf) {
        Quantity value = leaf;
        for (NumericEffect effect : start.numericEffects()) {
            if (leaf instanceof Quantity.Reading reading && changes(effect, reading)) {
                value = result(effect, value);
            }
        }
        return value;
    }

    /** The condition under which one of some effects has a literal. */
    private Condition trigger(List<Effect> effects, Literal wanted) {
        List<Condition> ways = new ArrayList<>();
        for (Effect effect : effects) {
            for (Literal literal : effect.literals()) {
                if (literal.predicate().equals(wanted.predicate()) && literal.positive() == wanted.positive()) {
                    ways.add(trigger(effect, literal.terms(), wanted.terms()));
                }
            }
        }
        return Rewrites.any(ways);
    }

    private Condition trigger(Effect effect, int[] terms, int[] wanted) {
        Substitution substitution = new Substitution(variables);
        List<Variable> open = new ArrayList<>();
        for (Variable variable : effect.variables()) {
            int place = IntArrayList.wrap(terms).indexOf(variable.term());
            if (place >= 0 && isOfType(wanted[place], variable.type())) {
                substitution.put(variable, wanted[place]);
            } else {
                open.add(variable);
            }
        }
        List<Variable> quantified = substitution.declare(open);
        int[] own = substitution.copy(terms);
        List<Condition> parts = new ArrayList<>();
        for (int i = 0; i < own.length; i++) {
            parts.add(equality(own[i], wanted[i]));
        }
        parts.add(substitution.copy(effect.condition()));
        Condition body = Rewrites.all(parts);
        return quantified.isEmpty() || Rewrites.isNever(body) ? body : new Exists(quantified, body, true);
    }

    private boolean isOfType(int term, Type type) {
        return term >= 0
                ? type.contains(term)
                : type.includes(variables.get(Terms.slotOf(term)).type());
    }

    private Condition equality(int first, int second) {
        if (first == second) {
            return Condition.always();
        }
        return Rewrites.mayBeEqual(first, variables, second, variables)
                ? new Equality(first, second, true)
                : Rewrites.NEVER;
    }
}

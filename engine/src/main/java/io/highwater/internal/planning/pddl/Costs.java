package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Check;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.Fluent;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a task's numeric effects into action costs, which makes it classical. That is possible if all its fluents are
 * counters, the metric minimises a weighted sum of them and of the steps, and what an action adds to that sum neither
 * depends on the state nor is plainly negative or huge. A counter outside the metric has no bearing on plans.
 */
final class Costs {
    private final WeightedSum metric;
    /** Where each effect is written. */
    private final IdentityHashMap<NumericEffect, Node> places;

    private Costs(WeightedSum metric, IdentityHashMap<NumericEffect, Node> places) {
        this.metric = metric;
        this.places = places;
    }

    /** The costs that the fluents and the metric stand for, or null if they cannot. Without a metric a step costs 1. */
    static @Nullable Costs of(
            List<Fluent> fluents, @Nullable Metric metric, IdentityHashMap<NumericEffect, Node> places) {
        for (Fluent fluent : fluents) {
            if (!fluent.counter()) {
                return null;
            }
        }
        if (metric != null && metric.maximize()) {
            return null;
        }
        WeightedSum sum = WeightedSum.of(metric == null ? new Quantity.TotalTime() : metric.expression());
        return sum == null ? null : new Costs(sum, places);
    }

    /** Whether the metric is just the number of steps. */
    boolean countSteps() {
        return metric.terms.isEmpty() && metric.stepWeight.equals(Rational.ONE);
    }

    /** The metric's value before any step. */
    Rational start() {
        Rational start = metric.constant;
        for (WeightedSum.Term term : metric.terms) {
            Rational value = term.reading().fluent().initialValue(term.reading().terms(), new int[0]);
            start = value == null ? start : start.plus(value.times(term.weight()));
        }
        return start;
    }

    /** Warns of what is surprising in reading the metric as a sum of costs. */
    void warnOfMetric(Node place, Warnings warnings) {
        if (countSteps()) {
            warnings.warn(place, "the metric total-time is read as the number of steps");
        }
        if (start().signum() != 0) {
            String name = Functions.isOperation(place)
                    ? "the metric"
                    : Functions.nameOf(place).word();
            warnings.warn(place, name + " does not start at 0; a plan's cost counts its steps only");
        }
    }

    /**
     * The action with costs in place of its numeric effects, or null if they cannot be costs; {@code node} is its text.
     */
    @Nullable
    Action price(Action action, Node node) {
        Rational constant = metric.stepWeight;
        List<CostTerm> terms = new ArrayList<>();
        for (NumericEffect effect : action.numericEffects()) {
            Node place = places.getOrDefault(effect, node).get(2);
            boolean stateless = effect.variables().isEmpty() && isStateless(effect.condition());
            boolean counts = false;
            for (WeightedSum.Term term : metric.terms) {
                if (term.reading().fluent().id() != effect.target().fluent().id()) {
                    continue;
                }
                counts = true;
                Rational weight = effect.change() == NumericEffect.Change.INCREASE
                        ? term.weight()
                        : term.weight().negated();
                Condition guard = guard(effect, term.reading());
                if (!stateless) {
                    return null;
                } else if (effect.amount() instanceof Quantity.Constant amount
                        && guard.conjuncts().isEmpty()) {
                    constant = constant.plus(weight.times(amount.number()));
                } else if (isPlainlyNegative(weight, effect.amount(), action.precondition(), guard)) {
                    return null;
                } else {
                    terms.add(term(guard, weighted(weight, effect.amount()), true, place));
                }
            }
            if (!counts && stateless && !(effect.amount() instanceof Quantity.Constant)) {
                terms.add(term(effect.condition(), effect.amount(), false, place));
            }
        }
        if (constant.signum() < 0 || constant.ceiling() > Integer.MAX_VALUE) {
            return null;
        }
        if (!constant.isWhole()) {
            terms.add(0, term(Condition.always(), new Quantity.Constant(constant), true, node));
        }
        return new Action(
                action.name(),
                action.parameters(),
                action.precondition(),
                action.effects(),
                List.of(),
                constant.isWhole() ? (int) constant.ceiling() : 0,
                terms,
                action.variables());
    }

    private static CostTerm term(Condition guard, Quantity amount, boolean counts, Node place) {
        return new CostTerm(guard, amount, counts, place.source().placeLater(place.offset()));
    }

    /**
     * The condition under which the effect fires, and its target has the same arguments as the metric's {@code read}.
     */
    private static Condition guard(NumericEffect effect, Quantity.Reading read) {
        List<Condition> guards = new ArrayList<>(effect.condition().conjuncts());
        for (int i = 0; i < read.terms().length; i++) {
            guards.add(new Equality(effect.target().terms()[i], read.terms()[i], true));
        }
        return Condition.junction(true, guards);
    }

    private static Quantity weighted(Rational weight, Quantity amount) {
        return weight.equals(Rational.ONE)
                ? amount
                : new Quantity.Operation('*', new Quantity.Constant(weight), amount);
    }

    /** Whether the weighted amount is negative somewhere, as far as that shows without the action's instances. */
    private static boolean isPlainlyNegative(
            Rational weight, Quantity amount, Condition precondition, Condition guard) {
        if (amount instanceof Quantity.Constant constant) {
            return weight.signum() * constant.number().signum() < 0;
        }
        // A condition may keep the action away from the negative values.
        if (amount instanceof Quantity.Lookup lookup && guard.conjuncts().isEmpty() && !compares(precondition)) {
            for (Rational value : lookup.function().values()) {
                if (weight.signum() * value.signum() < 0) {
                    return true;
                }
            }
            return false;
        }
        return weight.signum() < 0;
    }

    /** Whether the condition is made of checks alone. */
    private static boolean isStateless(Condition condition) {
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                if (!isStateless(part)) {
                    return false;
                }
            }
            return true;
        }
        return condition instanceof Check;
    }

    private static boolean compares(Condition condition) {
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                if (compares(part)) {
                    return true;
                }
            }
        }
        return condition instanceof Comparison;
    }
}

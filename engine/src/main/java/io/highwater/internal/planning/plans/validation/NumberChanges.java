package io.highwater.internal.planning.plans.validation;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The numeric effects that fire in one step, with their amounts in the state before it. */
final class NumberChanges {
    /**
     * The most bits in a value. Rounding cannot shorten a huge or tiny one, and arithmetic on it would take for ever.
     */
    private static final int MOST_BITS = 1 << 18;

    /** An effect with one binding of its variables, and the {@linkplain ErrorBounds error} of its amount. */
    @SuppressWarnings("ArrayRecordComponent") // The binding stays as it is until the step is applied.
    record Firing(NumericEffect effect, int[] binding, Rational amount, Rational error) {}

    /** Hears of each value that is stored. */
    interface Observer {
        void onFired(Firing firing, @Nullable Rational before, Rational after);
    }

    final List<Firing> firings = new ArrayList<>();

    private final FluentValues values;
    private final Explainer explainer;
    private final Map<IntList, NumericEffect> firstChange = new HashMap<>();
    private @Nullable String fault;

    NumberChanges(FluentValues values, Explainer explainer) {
        this.values = values;
        this.explainer = explainer;
    }

    /** Adds each firing of the effect. Returns why the step cannot be applied, if that shows. */
    @Nullable
    String collect(NumericEffect effect, ConditionEvaluator evaluator) {
        if (effect.variables().isEmpty()) {
            return evaluator.holds(effect.condition()) ? fire(effect, evaluator.binding) : null;
        }
        // The evaluator may visit a binding twice, but an increase must count once.
        Set<IntList> seen = new HashSet<>();
        int[] variables = Terms.of(effect.variables());
        evaluator.forEach(effect.variables(), List.of(), effect.condition(), () -> {
            if (seen.add(FluentValues.key(0, variables, evaluator.binding))) {
                fault = fire(effect, evaluator.binding.clone());
            }
            return fault != null;
        });
        return fault;
    }

    private @Nullable String fire(NumericEffect effect, int[] binding) {
        Rational amount = effect.amount().value(binding, values);
        Rational error = values.errors.of(effect.amount(), binding);
        if (effect.change() == NumericEffect.Change.SCALE_DOWN) {
            values.errors.requireSign(effect.amount(), binding);
        }
        if (amount == null) {
            return explainer.effect(effect, binding) + " has no result: "
                    + explainer.whyUndefined(effect.amount(), binding);
        }
        Rational old = values.value(effect.target(), binding);
        if (effect.change().apply(old, amount) == null) {
            return explainer.effect(effect, binding) + " has no result: "
                    + (old == null ? explainer.whyUndefined(effect.target(), binding) : "it divides by zero");
        }
        NumericEffect first = firstChange.putIfAbsent(FluentValues.key(effect.target(), binding), effect);
        if (first != null && !(first.change().isAdditive() && effect.change().isAdditive())) {
            return "it changes " + explainer.quantity(effect.target(), binding) + " twice, by "
                    + first.change().keyword() + " and by " + effect.change().keyword()
                    + "; only increases and decreases add up";
        }
        firings.add(new Firing(effect, binding, amount, error));
        return null;
    }

    void apply(@Nullable Observer observer) throws InputException {
        for (Firing firing : firings) {
            NumericEffect effect = firing.effect();
            Rational old = values.value(effect.target(), firing.binding());
            Rational value = values.errors.settle(
                    firing, Objects.requireNonNull(effect.change().apply(old, firing.amount())));
            if (value.bits() > MOST_BITS) {
                throw new InputException(
                        InputException.Kind.UNSUPPORTED,
                        "step " + (values.steps() + 1) + ": numbers of more than " + MOST_BITS
                                + " bits are not supported; " + explainer.quantity(effect.target(), firing.binding())
                                + " needs them");
            }
            values.set(effect.target(), firing.binding(), value);
            if (observer != null) {
                observer.onFired(firing, old, value);
            }
        }
    }
}

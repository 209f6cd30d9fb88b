package io.highwater.internal.planning.pddl;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Fluent;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.Numbers;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the metric and then the numeric effects, and at the end decides whether the task is classical or numeric. */
final class NumberReader {
    /**
     * The actions of the task, with what is known of its numbers.
     *
     * @param numbers null if the task is classical
     */
    record Result(
            List<Action> actions,
            boolean hasActionCosts,
            @Nullable Numbers numbers,
            Rational metricStart) {}

    private final Functions functions;
    private final Warnings warnings;
    /** Where each effect is written. */
    private final IdentityHashMap<NumericEffect, Node> places = new IdentityHashMap<>();

    private @Nullable Metric metric;
    private @Nullable Node metricPlace;

    NumberReader(Functions functions, Warnings warnings) {
        this.functions = functions;
        this.warnings = warnings;
    }

    /** Reads the {@code :metric} section. The initial values must be known. */
    void readMetric(Node section, FormulaReader reader) throws InputException {
        section.requireOperands(2, "(:metric minimize (total-cost))");
        Node direction = section.get(1);
        if (!direction.is("minimize") && !direction.is("maximize")) {
            throw direction.expected("'minimize' or 'maximize'");
        }
        Node place = section.get(2);
        Quantity expression = functions.metric(place, reader);
        if (!expression.readsState()
                && expression.value(new int[0]) != null
                && !Functions.nameOf(place).is(Functions.TOTAL_COST)) {
            warnings.warn(place, "no action changes the metric, so all plans are equally good");
        }
        for (Quantity.Lookup lookup : expression.lookups()) {
            if (lookup.value(new int[0]) == null) {
                warnings.warn(
                        place,
                        "the metric reads a value of '" + lookup.name()
                                + "' that :init does not give, so no plan is valid");
            }
        }
        metric = new Metric(expression, direction.is("maximize"));
        metricPlace = place;
    }

    /** Reads {@code (increase FLUENT AMOUNT)} or the like, which stands in the block. Returns null if it is ignored. */
    @Nullable
    NumericEffect readEffect(Node node, Effect block, FormulaReader reader) throws InputException {
        node.requireOperands(2, "(" + node.head() + " (FUNCTION ...) AMOUNT)");
        Quantity.Reading target = functions.target(node, reader);
        Quantity amount = functions.quantity(node.get(2), reader);
        NumericEffect.Change change = NumericEffect.Change.of(node.head());
        Fluent fluent = target.fluent();
        warnings.uses(node, fluent.counter() ? Requirements.COSTS : Requirements.NUMBERS);
        boolean idle = fluent.counter() && !isInMetric(fluent);
        String consequence = idle
                ? "and is ignored"
                : "so no action that " + (fluent.counter() ? "costs" : "needs") + " it can be applied";
        if (functions.warnIfEmpty(amount, node.get(2), consequence) && idle) {
            return null;
        }
        NumericEffect effect = new NumericEffect(block.variables(), block.condition(), change, target, amount);
        places.put(effect, node);
        return effect;
    }

    private boolean isInMetric(Fluent fluent) {
        if (metric != null) {
            for (Quantity.Reading reading : metric.expression().readings()) {
                if (reading.fluent().id() == fluent.id()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Concludes once all has been read; {@code nodes} has the text of each action. */
    Result finish(List<Action> actions, List<Node> nodes) {
        if (functions.fluents.isEmpty() && metric == null) {
            return new Result(actions, false, null, Rational.ZERO);
        }
        Costs costs = Costs.of(functions.fluents, metric, places);
        if (costs == null) {
            return numeric(actions, whyNoCosts(actions));
        }
        List<Action> priced = new ArrayList<>();
        for (int a = 0; a < actions.size(); a++) {
            Action action = costs.price(actions.get(a), nodes.get(a));
            if (action == null) {
                return numeric(
                        actions,
                        nodes.get(a)
                                .locate("what " + actions.get(a).title()
                                        + " adds to the metric is no fixed cost from 0 to " + Integer.MAX_VALUE));
            }
            priced.add(action);
        }
        if (metricPlace != null) {
            costs.warnOfMetric(metricPlace, warnings);
        }
        warnOfIdleCounters(actions);
        return new Result(priced, !costs.countSteps(), null, costs.start());
    }

    /** The same for a temporal task, which is never classical. {@code place} is what makes it temporal. */
    Result finishTemporal(List<Action> actions, Node place) {
        return numeric(actions, place.locate("the task is temporal"));
    }

    private Result numeric(List<Action> actions, String cause) {
        return new Result(actions, metric != null, new Numbers(functions.fluents, metric, cause), Rational.ZERO);
    }

    /** Points at the first change of a fluent that is no counter, or else at the metric. */
    private String whyNoCosts(List<Action> actions) {
        for (Action action : actions) {
            for (NumericEffect effect : action.numericEffects()) {
                if (!effect.target().fluent().counter()) {
                    return Objects.requireNonNull(places.get(effect))
                            .locate("'" + effect.target().name() + "' changes, and is part of the state");
                }
            }
        }
        return metricPlace == null
                ? "it has fluents"
                : metricPlace.locate("the metric is no weighted sum to be minimized");
    }

    private void warnOfIdleCounters(List<Action> actions) {
        for (Action action : actions) {
            for (NumericEffect effect : action.numericEffects()) {
                Fluent fluent = effect.target().fluent();
                Node place = places.get(effect);
                if (place != null && !isInMetric(fluent) && !fluent.name().equals(Functions.TOTAL_COST)) {
                    warnings.warn(
                            place,
                            "function '" + fluent.name() + "' is not the metric, so it adds nothing to the cost");
                }
            }
        }
    }
}

package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.DurativeAction;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.util.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * A durative action with one formula for its duration. An action with several lower bounds has a span for each, which applies
 * where that bound is the greatest.
 *
 * @param number its place among the task's spans
 * @param start the action's start, whose precondition includes that the duration meets its bounds; likewise {@code end}
 * @param readsDuration whether its conditions or effects have {@code ?duration}
 */
public record Span(
        int number,
        DurativeAction action,
        Quantity duration,
        Action start,
        Action invariant,
        Action end,
        boolean readsDuration) {
    /** Plans give durations as multiples of this. */
    public static final Rational GRAIN = Rational.of(new BigDecimal("0.001"));

    /** The spans of all durative actions. */
    static List<Span> allOf(LiftedTask task, Timing timing) {
        List<Span> spans = new ArrayList<>();
        for (DurativeAction action : timing.durative()) {
            Action start = task.actions().get(action.start());
            Action invariant = task.actions().get(action.invariant());
            Action end = task.actions().get(action.end());
            boolean readsDuration =
                    Rewrites.readsDuration(start) || Rewrites.readsDuration(invariant) || Rewrites.readsDuration(end);
            for (Quantity duration : leastDurations(action)) {
                spans.add(new Span(
                        spans.size(),
                        action,
                        duration,
                        withBounds(start, action, duration, false),
                        invariant,
                        withBounds(end, action, duration, true),
                        readsDuration));
            }
        }
        return spans;
    }

    /** The value of an equation, or else the lower bounds. One of those is a constant, of a grain at least. */
    private static List<Quantity> leastDurations(DurativeAction action) {
        List<Quantity> least = new ArrayList<>();
        Rational constant = GRAIN;
        for (DurativeAction.Bound bound : action.bounds()) {
            if (bound.relation() == Inequality.EQUAL) {
                return List.of(bound.value());
            }
            if (bound.relation() == Inequality.AT_LEAST && bound.value() instanceof Quantity.Constant written) {
                constant = written.number().compare(constant) > 0 ? written.number() : constant;
            } else if (bound.relation() == Inequality.AT_LEAST) {
                least.add(bound.value());
            }
        }
        least.add(new Quantity.Constant(constant));
        return least;
    }

    private static Action withBounds(Action event, DurativeAction action, Quantity duration, boolean atEnd) {
        List<Condition> all = new ArrayList<>(List.of(event.precondition()));
        if (!atEnd && !(duration instanceof Quantity.Constant)) {
            all.add(Rewrites.comparison(Inequality.AT_LEAST, duration, new Quantity.Constant(Rational.ZERO), true));
        }
        for (DurativeAction.Bound bound : action.bounds()) {
            if (bound.isAtEnd() == atEnd && !bound.value().equals(duration)) {
                all.add(Rewrites.comparison(
                        bound.relation(), atEnd ? new Quantity.OwnDuration() : duration, bound.value(), true));
            }
        }
        return Rewrites.action(event.name(), event, Rewrites.all(all), event.effects(), event.numericEffects());
    }

    /** Whether a plan's duration is the next multiple of the grain upwards, and not the nearest. */
    public boolean roundsUp() {
        return readsDuration || duration.readsState() || !action.hasFixedDuration();
    }

    /** The duration, rounded up. */
    public Quantity roundedDuration() {
        return duration instanceof Quantity.Constant constant
                ? new Quantity.Constant(constant.number().roundedUpTo(GRAIN))
                : new Quantity.Operation(Quantity.ROUND_UP, duration, new Quantity.Constant(GRAIN));
    }

    /** Whether it is plain that all values of the duration pass a test, since they are all written in the task. */
    public boolean durationIsAlways(java.util.function.Predicate<Rational> test) {
        return duration instanceof Quantity.Constant constant
                ? test.test(constant.number())
                : duration instanceof Quantity.Lookup lookup
                        && lookup.function().values().stream().allMatch(test);
    }
}

package io.highwater.internal.planning.temporal;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.planning.temporal.schedule.Ticks;
import io.highwater.internal.planning.temporal.space.Omitted;
import io.highwater.internal.planning.temporal.space.TemporalTask;
import io.highwater.internal.planning.temporal.translation.Span;
import io.highwater.internal.planning.temporal.translation.Stage;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether it proves anything that the {@link Stage#EXHAUSTIVE} search of a task has run out of states. */
final class Proofs {
    static final String UNSEPARATED =
            "Some steps would reach the goal, but only if events that interfere could share an instant.";

    private Proofs() {}

    /** What that search may have missed, as a sentence; or null if nothing. */
    static @Nullable String gapIn(TemporalTask task) {
        Omitted omitted = task.omitted;
        for (Span span : task.untiming.spans) {
            String action = span.start().title();
            if (!span.action().hasFixedDuration()) {
                return "Only the least duration of " + action + " was tried.";
            }
            boolean isExact =
                    span.durationIsAlways(value -> value.roundedUpTo(Span.GRAIN).equals(value));
            if (!isExact && (span.readsDuration() || omitted.refusal() != null)) {
                return "The durations of " + action + " may have been rounded to thousandths.";
            }
            if (omitted.overlaps().contains(span) && !isIdleTwice(span, task.untiming.temporal)) {
                return "No step of " + action + " was tried while the very same one was running.";
            }
        }
        for (Timing.TimedLiteral literal :
                Objects.requireNonNull(task.untiming.temporal.timing()).literals()) {
            if (omitted.refusal() != null
                    && !literal.time().times(Ticks.PER_UNIT).isWhole()) {
                return "The times of timed literals were rounded.";
            }
        }
        return omitted.hasUnseparatedPlan() ? UNSEPARATED : null;
    }

    /** Whether a second step that overlaps a first changes nothing: it ends later, and no event undoes the first one's effects. */
    private static boolean isIdleTwice(Span span, LiftedTask task) {
        for (Action event : List.of(span.start(), span.end())) {
            for (Effect effect : event.effects()) {
                if (!effect.isUnconditional()
                        || effect.literals().stream().anyMatch(literal -> mayBeUndone(literal, task))) {
                    return false;
                }
            }
        }
        return span.start().numericEffects().isEmpty()
                && span.end().numericEffects().isEmpty()
                && !span.duration().readsState();
    }

    private static boolean mayBeUndone(Literal literal, LiftedTask task) {
        return task.actions().stream()
                .flatMap(action -> action.effects().stream())
                .flatMap(effect -> effect.literals().stream())
                .anyMatch(other ->
                        other.predicate().equals(literal.predicate()) && other.positive() != literal.positive());
    }
}

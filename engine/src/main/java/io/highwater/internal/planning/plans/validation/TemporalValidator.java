package io.highwater.internal.planning.plans.validation;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.DurativeAction;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.planning.plans.Schedule;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks a plan with times, by the rules of PDDL 2.1. A <em>happening</em> is the events of one instant. All read the state
 * before it, and no two may interfere. The invariant of a step must hold after each happening from its start up to, but not
 * including, its end. The goal must hold after the last happening, also if that is a timed literal.
 *
 * <p>Arithmetic is exact. The two tolerances are those of VAL's {@code -t 0.001}.
 */
final class TemporalValidator {
    /** A written duration must miss its bounds by less than this. */
    private static final Rational TOLERANCE = Rational.of(new BigDecimal("0.001"));

    /** A happening takes in the events up to so long after its first. */
    private static final Rational INSTANT = Rational.of(new BigDecimal("0.0001"));

    private enum Kind {
        INSTANTANEOUS,
        START,
        END,
        TIMED_LITERAL
    }

    /** The index is that of the step, or of a timed literal's action. */
    private record Event(Rational time, Kind kind, int index) {}

    /**
     * A step that has started.
     *
     * @param memories the atoms by which it remembers conditions, as pairs of predicate and row. They are its own, and in no state
     */
    private record Running(DurativeAction action, ConditionEvaluator invariant, IntList memories) {}

    private final LiftedValidator replay;
    private final LiftedTask task;
    private final FluentValues values;
    private final Timing timing;
    private final WrittenPlan plan;
    private final Map<String, List<DurativeAction>> durative = new HashMap<>();
    private final Map<Integer, Running> running = new LinkedHashMap<>();

    TemporalValidator(LiftedValidator replay, Timing timing, WrittenPlan plan) {
        this.replay = replay;
        this.timing = timing;
        this.plan = plan;
        task = replay.task;
        values = requireNonNull(replay.state.values);
        for (DurativeAction action : timing.durative()) {
            durative.computeIfAbsent(task.actions().get(action.start()).name(), absent -> new ArrayList<>())
                    .add(action);
        }
    }

    Verdict validate() throws InputException {
        List<Event> events = new ArrayList<>();
        for (int index = 0; index < plan.steps().size(); index++) {
            Interrupts.poll();
            String fault = addEvents(index, events);
            if (fault != null) {
                return Verdict.failedStep(plan, index, fault);
            }
        }
        Rational makespan = Rational.ZERO;
        for (Event event : events) {
            makespan = event.time().compare(makespan) > 0 ? event.time() : makespan;
        }
        for (Timing.TimedLiteral literal : timing.literals()) {
            events.add(new Event(literal.time(), Kind.TIMED_LITERAL, literal.action()));
        }
        events.sort((first, second) -> first.time().compare(second.time()));
        for (int first = 0, end = 0; first < events.size(); first = end) {
            Rational last = events.get(first).time().plus(INSTANT);
            while (end < events.size() && events.get(end).time().compare(last) <= 0) {
                end++;
            }
            Verdict failure = happen(events.subList(first, end));
            failure = failure != null ? failure : checkInvariants(events.subList(first, end));
            if (failure != null) {
                return failure;
            }
        }
        values.makespan = makespan;
        return replay.conclude(plan, makespan);
    }

    /** Returns what is wrong with how the step is written, if anything is. */
    private @Nullable String addEvents(int index, List<Event> events) {
        WrittenPlan.Step step = plan.steps().get(index);
        Rational time = step.time();
        if (time == null || time.signum() < 0) {
            return time == null
                    ? "it has no start time; a temporal plan's steps are written as 0.000: (action ...) [1.000]"
                    : "it starts before time 0";
        }
        if (durativeOf(step) == null) {
            events.add(new Event(time, Kind.INSTANTANEOUS, index));
            return null;
        }
        Rational duration = step.duration();
        if (duration == null || duration.signum() < 0) {
            return duration == null
                    ? "it has no duration; write that in brackets after the step"
                    : "its duration is negative";
        }
        events.add(new Event(time, Kind.START, index));
        events.add(new Event(time.plus(duration), Kind.END, index));
        return null;
    }

    private @Nullable DurativeAction durativeOf(WrittenPlan.Step step) {
        for (DurativeAction candidate : durative.getOrDefault(step.action(), List.of())) {
            Action start = task.actions().get(candidate.start());
            if (replay.arguments.bind(start, step, Terms.emptyBinding(start.variables())) == null) {
                return candidate;
            }
        }
        return null;
    }

    private @Nullable Verdict happen(List<Event> events) throws InputException {
        List<Transition> prepared = new ArrayList<>();
        for (Event event : events) {
            Interrupts.poll();
            String fault = prepare(event, prepared);
            if (fault != null) {
                return failure(event, name(event) + ": " + fault + supplier(event, events, fault));
            }
        }
        Conflict conflict = prepared.size() > 1 ? Interference.among(prepared, task, replay.state) : null;
        if (conflict != null) {
            Event event = events.get(conflict.step());
            Event other = events.get(conflict.other());
            return failure(
                    event.kind() == Kind.TIMED_LITERAL ? other : event,
                    name(event) + " and " + name(other) + " interfere: "
                            + (conflict.reads()
                                    ? "the second changes " + conflict.subject() + ", which the first reads"
                                    : "both change " + conflict.subject())
                            + "; put them 0.001 apart");
        }
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            replay.apply(
                    prepared.get(i),
                    event.kind() == Kind.TIMED_LITERAL ? ChangeListener.TIMED_LITERAL : event.index(),
                    event.time());
        }
        return null;
    }

    /** A hint for an unmet condition, if another event of the same happening adds one of its atoms. */
    private String supplier(Event failed, List<Event> events, String fault) {
        for (Event other : events) {
            Transition transition = other.equals(failed) ? null : transitionOf(other);
            if (transition != null && transition.prepareEffects() == null) {
                for (int i = 0; i < transition.added.size(); i += 2) {
                    int predicate = transition.added.getInt(i);
                    String atom = printer()
                            .print(
                                    task.predicates().get(predicate).name(),
                                    replay.state.relation(predicate).tuple(transition.added.getInt(i + 1)));
                    if (fault.contains(atom) && !fault.contains("(not " + atom)) {
                        return "; " + name(other) + " adds " + atom + " at the same time, and must come 0.001 sooner";
                    }
                }
            }
        }
        return "";
    }

    /** Adds what the event would do to the list, or returns why it cannot happen. */
    private @Nullable String prepare(Event event, List<Transition> prepared) {
        if (event.kind() == Kind.INSTANTANEOUS) {
            return replay.prepare(plan.steps().get(event.index()), prepared);
        }
        Transition transition = requireNonNull(transitionOf(event));
        prepared.add(transition);
        return switch (event.kind()) {
            case START -> prepareStart(event.index(), transition);
            case END -> prepareEnd(event.index(), transition);
            default -> transition.prepare();
        };
    }

    /** An event's transition, or null if it fits no action. It also makes the step's duration the present one. */
    private @Nullable Transition transitionOf(Event event) {
        if (event.kind() == Kind.TIMED_LITERAL) {
            Action action = task.actions().get(event.index());
            return new Transition(
                    task,
                    action,
                    replay.state,
                    replay.derivation,
                    new ConditionEvaluator(replay.state, action.variables()));
        }
        WrittenPlan.Step step = plan.steps().get(event.index());
        DurativeAction parts = durativeOf(step);
        if (parts == null) {
            return replay.transition(step.name());
        }
        Action action = task.actions().get(event.kind() == Kind.START ? parts.start() : parts.end());
        values.duration = requireNonNull(step.duration());
        Transition transition = new Transition(task, action, replay.state, replay.derivation, evaluator(action, step));
        transition.alsoReads = parts.boundValues(event.kind() == Kind.END);
        return transition;
    }

    private ConditionEvaluator evaluator(Action action, WrittenPlan.Step step) {
        ConditionEvaluator evaluator = new ConditionEvaluator(replay.state, action.variables());
        replay.arguments.bind(action, step, evaluator.binding);
        return evaluator;
    }

    private @Nullable String prepareStart(int index, Transition transition) {
        WrittenPlan.Step step = plan.steps().get(index);
        DurativeAction action = requireNonNull(durativeOf(step));
        Running started =
                new Running(action, evaluator(task.actions().get(action.invariant()), step), new IntArrayList());
        running.put(index, started);
        String fault = check(action, false, transition);
        moveMemories(transition.added, started.memories());
        return fault;
    }

    private @Nullable String prepareEnd(int index, Transition transition) {
        Running ended = requireNonNull(running.remove(index));
        setAll(ended.memories(), true);
        String fault = check(ended.action(), true, transition);
        setAll(ended.memories(), false);
        moveMemories(transition.deleted, new IntArrayList());
        return fault;
    }

    /** Prepares a start or an end, and checks the duration against its bounds there. */
    private @Nullable String check(DurativeAction action, boolean atEnd, Transition transition) {
        String fault = transition.prepare();
        if (fault != null) {
            return fault;
        }
        int[] binding = transition.evaluator.binding;
        replay.undefinedReads.checkStep(transition.action, binding);
        Explainer explainer = new Explainer(task, transition.action.variables(), values);
        for (DurativeAction.Bound bound : action.bounds()) {
            Rational value = bound.value().value(binding, values);
            if (bound.isAtEnd() != atEnd || (value != null && meets(values.duration, bound.relation(), value))) {
                continue;
            }
            return value == null
                    ? "its duration is undefined: " + explainer.whyUndefined(bound.value(), binding)
                    : "its duration is " + Schedule.text(values.duration) + ", but must be "
                            + (bound.relation() == Inequality.EQUAL
                                    ? ""
                                    : bound.relation() == Inequality.AT_MOST ? "at most " : "at least ")
                            + (bound.value() instanceof Quantity.Constant
                                    ? ""
                                    : explainer.quantity(bound.value(), binding) + " = ")
                            + value.toDecimal().round(MathContext.DECIMAL64).toPlainString();
        }
        return null;
    }

    private static boolean meets(Rational duration, Inequality relation, Rational bound) {
        return (relation == Inequality.AT_LEAST || duration.minus(bound).compare(TOLERANCE) < 0)
                && (relation == Inequality.AT_MOST || bound.minus(duration).compare(TOLERANCE) < 0);
    }

    private void moveMemories(IntList from, IntList to) {
        for (int i = from.size() - 2; i >= 0; i -= 2) {
            if (from.getInt(i) >= timing.firstMemory()) {
                to.addAll(from.subList(i, i + 2));
                from.removeElements(i, i + 2);
            }
        }
    }

    private void setAll(IntList atoms, boolean value) {
        for (int i = 0; i < atoms.size(); i += 2) {
            replay.state.set(atoms.getInt(i), atoms.getInt(i + 1), value);
        }
    }

    private @Nullable Verdict checkInvariants(List<Event> happening) {
        for (Map.Entry<Integer, Running> entry : running.entrySet()) {
            Interrupts.poll();
            Action invariant = task.actions().get(entry.getValue().action().invariant());
            ConditionEvaluator evaluator = entry.getValue().invariant();
            values.duration = requireNonNull(plan.steps().get(entry.getKey()).duration());
            replay.derivation.refresh(invariant.precondition());
            if (!evaluator.holds(invariant.precondition())) {
                List<String> unmet =
                        new Explainer(task, invariant.variables(), values).unmet(invariant.precondition(), evaluator);
                return failure(
                        new Event(happening.get(0).time(), Kind.START, entry.getKey()),
                        stepName(entry.getKey()) + ": unmet 'over all' condition: " + Verdict.list(unmet) + ", after "
                                + Verdict.list(
                                        happening.stream().map(this::name).toList()));
            }
        }
        return null;
    }

    private Verdict failure(Event event, String message) {
        String text = "at time " + Schedule.text(event.time()) + ", " + message;
        return event.kind() == Kind.TIMED_LITERAL
                ? Verdict.rejected(text)
                : Verdict.rejected(text, new Verdict.Place(event.index(), event.time()));
    }

    private String name(Event event) {
        if (event.kind() != Kind.TIMED_LITERAL) {
            return (event.kind() == Kind.START ? "the start of " : event.kind() == Kind.END ? "the end of " : "")
                    + stepName(event.index());
        }
        return "the timed literal " + printer().printSetting(task.actions().get(event.index()));
    }

    private String stepName(int index) {
        WrittenPlan.Step step = plan.steps().get(index);
        return "(" + step.name() + ") on line " + step.line();
    }

    private ConditionPrinter printer() {
        return new ConditionPrinter(task, List.of(), new int[0]);
    }
}

package io.highwater.internal.planning.plans.layout;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.DurativeAction;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.footprints.Footprint;
import io.highwater.internal.planning.plans.footprints.Footprints;
import io.highwater.internal.planning.plans.validation.GroundInterference;
import io.highwater.internal.planning.plans.validation.StepArguments;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Bar}s of a plan. A step that fits no action touches nothing. */
final class Bars {
    /** What a step touches at its start, while it runs, and at its end. */
    private record Touches(Footprint first, Footprint held, Footprint last, boolean isDurative) {
        static Touches of(Footprint only) {
            return new Touches(only, Footprint.EMPTY, Footprint.EMPTY, false);
        }
    }

    private record Event(double time, int step, boolean isEnd, Footprint touched, Footprint held) {}

    private Bars() {}

    static List<Bar> of(LiftedTask task, WrittenPlan plan) {
        Footprints footprints = new Footprints(task, new BitSet(), new BitSet());
        Footprints.Collector collector = footprints.new Collector();
        StepArguments arguments = new StepArguments(task);
        List<Touches> touches = plan.steps().stream()
                .map(step -> touches(task, step, arguments, collector))
                .toList();
        Timing timing = task.timing();
        if (timing == null || plan.steps().stream().anyMatch(step -> step.time() == null)) {
            return bySequence(plan, touches, new Precedents(footprints::name));
        }
        List<Event> literals = new ArrayList<>();
        for (Timing.TimedLiteral literal : timing.literals()) {
            Footprint set = collector
                    .addEvent(task.actions().get(literal.action()), new int[0], List.of())
                    .take();
            literals.add(new Event(literal.time().doubleValue(), Bar.TIMED_LITERAL, false, set, Footprint.EMPTY));
        }
        return byTime(plan, touches, literals, new Precedents(footprints::name));
    }

    /** Here the resources are the variables. Of several operators with a step's name, the first counts. */
    static List<Bar> of(SasTask task, WrittenPlan plan) {
        Map<String, Touches> byName = new HashMap<>();
        GroundInterference interference = new GroundInterference(task);
        Set<String> wanted = plan.steps().stream().map(WrittenPlan.Step::name).collect(Collectors.toSet());
        for (int operator = 0; operator < task.operators().count(); operator++) {
            String name =
                    WrittenPlan.Step.of(task.operators().name(operator), 0).name();
            if (wanted.remove(name)) {
                byName.put(name, Touches.of(footprint(task, operator, interference.reads(operator))));
            }
        }
        List<Touches> touches = plan.steps().stream()
                .map(step -> byName.getOrDefault(step.name(), Touches.of(Footprint.EMPTY)))
                .toList();
        return bySequence(
                plan,
                touches,
                new Precedents(variable -> task.variables().get(variable).name()));
    }

    private static Footprint footprint(SasTask task, int operator, BitSet read) {
        Operators operators = task.operators();
        IntArrayList accesses = new IntArrayList();
        for (int variable : read.stream().toArray()) {
            accesses.add(Footprint.access(variable, Footprint.READ));
        }
        for (int effect = operators.firstEffect(operator); effect < operators.firstEffect(operator + 1); effect++) {
            accesses.add(Footprint.access(task.variables().variableOf(operators.effect(effect)), Footprint.OTHER));
        }
        return Footprint.of(accesses);
    }

    private static Touches touches(
            LiftedTask task, WrittenPlan.Step step, StepArguments arguments, Footprints.Collector collector) {
        for (int index = 0; index < task.actions().size(); index++) {
            Action action = task.actions().get(index);
            int[] binding = new int[action.parameters().size()];
            if (!action.name().equals(step.action()) || arguments.bind(action, step, binding) != null) {
                continue;
            }
            for (DurativeAction durative : task.timing() == null
                    ? List.<DurativeAction>of()
                    : task.timing().durative()) {
                if (durative.start() == index) {
                    return new Touches(
                            collector
                                    .addEvent(action, binding, durative.boundValues(false))
                                    .take(),
                            collector
                                    .addInvariant(task.actions().get(durative.invariant()), binding)
                                    .take(),
                            collector
                                    .addEvent(task.actions().get(durative.end()), binding, durative.boundValues(true))
                                    .take(),
                            true);
                }
            }
            return Touches.of(collector.addEvent(action, binding, List.of()).take());
        }
        return Touches.of(Footprint.EMPTY);
    }

    /** Each step takes 1, and starts once all that it depends on have ended. */
    private static List<Bar> bySequence(WrittenPlan plan, List<Touches> touches, Precedents precedents) {
        List<Bar> bars = new ArrayList<>();
        for (WrittenPlan.Step step : plan.steps()) {
            Touches own = touches.get(bars.size());
            Bar.Cause cause = precedents.causeOf(bars.size(), own.first(), own.held());
            double start = cause == null ? 0 : cause.time();
            precedents.add(bars.size(), true, start + 1, own.first(), own.held());
            precedents.add(bars.size(), true, start + 1, own.last(), Footprint.EMPTY);
            bars.add(new Bar(step.action(), step.arguments(), step.line(), start, 1, cause, null));
        }
        return bars;
    }

    private static List<Bar> byTime(
            WrittenPlan plan, List<Touches> touches, List<Event> literals, Precedents precedents) {
        int count = plan.steps().size();
        double[] starts = new double[count];
        double[] durations = new double[count];
        List<Event> events = new ArrayList<>(literals);
        for (int step = 0; step < count; step++) {
            Touches own = touches.get(step);
            Rational start = Objects.requireNonNull(plan.steps().get(step).time());
            Rational written = plan.steps().get(step).duration();
            Rational duration = own.isDurative() && written != null && written.signum() > 0 ? written : Rational.ZERO;
            starts[step] = start.doubleValue();
            durations[step] = duration.doubleValue();
            events.add(new Event(starts[step], step, false, own.first(), own.held()));
            if (own.isDurative()) {
                events.add(new Event(start.plus(duration).doubleValue(), step, true, own.last(), own.held()));
            }
        }
        // At one time, the ends of invariants come before what changes them, and that before the starts of others.
        events.sort(Comparator.comparingDouble(Event::time)
                .thenComparing(event -> event.held().accesses.length == 0 ? 1 : event.isEnd() ? 0 : 2));
        Bar.@Nullable Cause[] causes = new Bar.Cause[2 * count];
        for (Event event : events) {
            if (event.step() != Bar.TIMED_LITERAL) {
                causes[2 * event.step() + (event.isEnd() ? 1 : 0)] = precedents.causeOf(
                        event.step(), event.touched(), event.isEnd() ? Footprint.EMPTY : event.held());
            }
            precedents.add(event.step(), event.isEnd(), event.time(), event.touched(), event.held());
        }
        List<Bar> bars = new ArrayList<>();
        for (WrittenPlan.Step step : plan.steps()) {
            int index = bars.size();
            bars.add(new Bar(
                    step.action(),
                    step.arguments(),
                    step.line(),
                    starts[index],
                    durations[index],
                    causes[2 * index],
                    causes[2 * index + 1]));
        }
        return bars;
    }
}

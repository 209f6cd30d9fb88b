package io.highwater.internal.planning.temporal.schedule;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.Interner;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.footprints.Footprint;
import io.highwater.internal.planning.plans.footprints.Footprints;
import io.highwater.internal.planning.plans.validation.StepArguments;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.temporal.translation.Pools;
import io.highwater.internal.planning.temporal.translation.Role;
import io.highwater.internal.planning.temporal.translation.Span;
import io.highwater.internal.planning.temporal.translation.TimeWindows;
import io.highwater.internal.planning.temporal.translation.Untiming;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The {@link Step} of each operator, made when it is first asked for. Any thread may call; racing ones may each make a step. */
public final class Steps {
    /** The work of making a step, and of each atom that this looks at. */
    private static final long STEP_WORK = 1500;

    private static final long VISIT_WORK = 60;
    private static final int TABLE_BITS = 14;
    private static final Rational LOAN_SCALE = Rational.of(1_000_000);
    private static final long MOST_LOAN = 1L << 50;

    private final Untiming untiming;
    private final LiftedTask task;
    private final Operators operators;
    private final StepArguments objects;
    private final Footprints footprints;
    private final Interner instances = new Interner(TABLE_BITS, TABLE_BITS);
    private final Map<List<Object>, TimeWindow> windows = new ConcurrentHashMap<>();

    /** A step has only final fields, so a plain write publishes it. */
    private final @Nullable Step[] steps;

    private final int[] work;
    private final IntList timedLiterals = new IntArrayList();

    public Steps(Untiming untiming, Operators operators) {
        this.untiming = untiming;
        this.operators = operators;
        task = untiming.temporal;
        objects = new StepArguments(task);
        footprints = new Footprints(
                task,
                untiming.schedulesWindows() ? untiming.windows.predicates() : new BitSet(),
                untiming.pools.fluents());
        steps = new Step[operators.count()];
        work = new int[steps.length];
        // They are the last actions of the untimed task.
        for (int operator = steps.length - 1;
                operator >= 0 && get(operator).kind() == Role.Kind.TIMED_LITERALS;
                operator--) {
            timedLiterals.add(operator);
        }
    }

    public int count() {
        return steps.length;
    }

    public Step get(int operator) {
        Step step = steps[operator];
        if (step == null) {
            step = make(operator);
            steps[operator] = step;
        }
        return step;
    }

    /** The work that it takes to make an operator's step, which this does. */
    public long workOf(int operator) {
        if (work[operator] == 0) {
            steps[operator] = make(operator);
        }
        return work[operator];
    }

    /** The operators that stand for timed literals, the latest first. */
    IntList timedLiterals() {
        return timedLiterals;
    }

    public boolean hasTimedLiterals() {
        return !timedLiterals.isEmpty();
    }

    private Step make(int operator) {
        Interrupts.poll();
        WrittenPlan.Step written = WrittenPlan.Step.of(operators.name(operator), 0);
        Role role = untiming.roleOf(written.action());
        int[] arguments = new int[written.arguments().size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = objects.objectOf(written.arguments().get(i));
        }
        Footprints.Collector collector = footprints.new Collector();
        Span span = role.span();
        String name =
                new WrittenPlan.Step(task.actions().get(role.events().getInt(0)).name(), written.arguments(), 0).name();
        Step step = span == null
                ? instant(role, name, arguments, collector)
                : durative(role, span, name, arguments, collector);
        work[operator] = (int) Math.min(Integer.MAX_VALUE, STEP_WORK + VISIT_WORK * collector.visits());
        return step;
    }

    private Step instant(Role role, String name, int[] arguments, Footprints.Collector collector) {
        List<TimeWindow> needed = new ArrayList<>();
        for (int event : role.events()) {
            collector.addEvent(task.actions().get(event), arguments, List.of());
            addWindows(task.actions().get(event), TimeWindow.When.AT_START, arguments, needed);
        }
        // Timed literals are like the end of an action that has run since time 0.
        boolean isTimed = role.kind() == Role.Kind.TIMED_LITERALS;
        Footprint touched = collector.take();
        return new Step(
                role,
                name,
                IntList.of(arguments),
                -1,
                Ticks.ceiling(role.time()),
                Ticks.floor(role.time()),
                isTimed ? Footprint.EMPTY : touched,
                Footprint.EMPTY,
                isTimed ? touched : Footprint.EMPTY,
                true,
                needed,
                List.of());
    }

    private Step durative(Role role, Span span, String name, int[] arguments, Footprints.Collector collector) {
        Footprint first = collector.addEvent(span.start(), arguments, List.of()).take();
        Footprint held = collector.addInvariant(span.invariant(), arguments).take();
        Footprint last = collector.addEvent(span.end(), arguments, List.of()).take();
        List<Step.Loan> loans = loans(span.start(), arguments);
        List<TimeWindow> needed = new ArrayList<>();
        addWindows(span.start(), TimeWindow.When.AT_START, arguments, needed);
        addWindows(span.invariant(), TimeWindow.When.OVER_ALL, arguments, needed);
        addWindows(span.end(), TimeWindow.When.AT_END, arguments, needed);
        long duration = Step.VARIES;
        long least = 0;
        if (!span.duration().readsState()) {
            Rational exact = requireNonNull(span.duration().value(arguments));
            least = Ticks.floor(exact);
            duration = span.roundsUp()
                    ? (Ticks.ceiling(exact) + Ticks.SEPARATION - 1) / Ticks.SEPARATION * Ticks.SEPARATION
                    : (least + Ticks.SEPARATION / 2) / Ticks.SEPARATION * Ticks.SEPARATION;
        }
        int instance = role.kind() == Role.Kind.WHOLE ? -1 : instances.number(span.number(), arguments, arguments);
        return new Step(
                role,
                name,
                IntList.of(arguments),
                instance,
                duration,
                least,
                first,
                held,
                last,
                loans.isEmpty() && first.conflictWith(last) == Footprint.NONE,
                List.copyOf(needed),
                loans);
    }

    private void addWindows(Action event, TimeWindow.When when, int[] arguments, List<TimeWindow> found) {
        for (Literal literal : untiming.windows.neededBy(event)) {
            IntList atom = TimeWindows.key(literal, arguments);
            found.add(windows.computeIfAbsent(
                    List.of(atom, when, literal.positive()),
                    absent -> new TimeWindow(
                            new ConditionPrinter(task, event.variables(), arguments).print(literal),
                            when,
                            literal.positive(),
                            untiming.windows.holdsInitially(atom),
                            untiming.windows.switchesOf(atom),
                            !untiming.schedulesWindows())));
        }
    }

    /** One loan for each pool. Amounts are rounded up, and rooms down. */
    private List<Step.Loan> loans(Action start, int[] arguments) {
        if (untiming.pools.fluents().isEmpty()) {
            return List.of();
        }
        Map<Integer, Step.Loan> byPool = new LinkedHashMap<>();
        for (Pools.Use use : untiming.pools.usesOf(start, arguments)) {
            int pool = footprints.resourceOf(use.pool(), arguments);
            Rational room = use.room() == null ? null : use.room().times(LOAN_SCALE);
            long most = room == null
                    ? MOST_LOAN - 1
                    : Math.min(MOST_LOAN, room.ceiling()) - (room.isWhole() && !use.isStrict() ? 0 : 1);
            byPool.merge(
                    pool,
                    new Step.Loan(
                            pool,
                            Math.min(
                                    MOST_LOAN + 1,
                                    use.amount().times(LOAN_SCALE).ceiling()),
                            most),
                    (one, other) ->
                            new Step.Loan(pool, one.amount() + other.amount(), Math.min(one.room(), other.room())));
        }
        return List.copyOf(byPool.values());
    }
}

package io.highwater.internal.planning.temporal.translation;

import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.pddl.rewriting.Substitution;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Fluent;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.Numbers;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Relation;
import io.highwater.internal.planning.pddl.task.StaticFunction;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Timing;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The untimed task of one {@link Stage}. Its made-up names have a semicolon, which no name of the user's can have.
 *
 * <p>A split action's start adds a <em>running</em> atom, which its end deletes, and the goal is that none is left. The derived
 * atom {@link #BROKEN} holds where a running action's invariant does not. Timed literals happen in order, each after the last.
 */
public final class Untiming {
    public static final String BROKEN = "invariant;broken";
    public static final String START = ";start";
    public static final String END = ";end";
    public static final String RUNNING = ";running";
    public static final String LITERALS = "timed;literals;";
    public static final String PENDING = "timed;pending;";

    public final LiftedTask temporal;
    public final Stage stage;
    public final TimeWindows windows;
    public final Pools pools;
    public final List<Span> spans;

    private final Timing timing;
    private final BitSet changedByStarts = new BitSet();
    private final BitSet changing;
    private final List<Predicate> predicates;
    private final List<Fluent> fluents;
    private final List<Action> actions = new ArrayList<>();
    private final Map<String, Role> roles = new HashMap<>();
    private final List<DerivedRule> rules;
    private final List<Literal> initialAtoms;
    private final List<Condition> goals = new ArrayList<>();
    private final List<Variable> goalVariables;
    private final Literal broken;
    private int splitCount;

    public Untiming(LiftedTask temporal, Stage stage) {
        this.temporal = temporal;
        this.stage = stage;
        timing = Objects.requireNonNull(temporal.timing());
        predicates = new ArrayList<>(temporal.predicates());
        fluents = new ArrayList<>(Objects.requireNonNull(temporal.numbers()).fluents());
        rules = new ArrayList<>(temporal.rules());
        initialAtoms = new ArrayList<>(temporal.initialAtoms());
        goalVariables = new ArrayList<>(temporal.goalVariables());
        windows = new TimeWindows(temporal, timing);
        pools = stage == Stage.COMPRESSED && Technique.POOLS.isOn() ? new Pools(temporal, timing) : new Pools();
        spans = Span.allOf(temporal, timing);
        broken = atom(BROKEN, List.of());
        changing = temporal.changingPredicates();
        changing.set(predicates.size() - 1, predicates.size() + fluents.size());
        if (schedulesWindows()) {
            changing.andNot(windows.predicates());
            initialAtoms.addAll(windows.everTrue());
        }
        spans.forEach(span -> changedByStarts.or(SymbolSets.changedBy(span.start(), temporal)));
        addActions();
    }

    /** Whether the schedule sees to the windows. If not, all timed literals are steps. */
    public boolean schedulesWindows() {
        return !stage.isOrdered();
    }

    private void addActions() {
        for (int event = 0; event < timing.instantaneous(); event++) {
            Action action = temporal.actions().get(event);
            add(
                    keepingParameters(untimed(action), action),
                    "",
                    new Role(Role.Kind.INSTANTANEOUS, IntList.of(event), null, Rational.ZERO));
        }
        BitSet split = Splitting.choose(temporal, timing, pools);
        for (Span span : spans) {
            Interrupts.poll();
            Action whole = stage != Stage.COMPRESSED || split.get(span.action().start())
                    ? null
                    : Compression.of(temporal, untimed(span.start()), untimed(span.invariant()), untimed(span.end()));
            if (whole == null) {
                addSplit(span);
            } else {
                Action action = keepingParameters(
                        Rewrites.withDuration(whole, span.roundedDuration()),
                        span.start(),
                        span.invariant(),
                        span.end());
                add(action, "", role(Role.Kind.WHOLE, span));
            }
        }
        addTimedLiterals();
    }

    /** An event without what the schedule sees to. A literal with windows only has to hold at some time. */
    private Action untimed(Action event) {
        return Rewrites.map(
                pools.removeFrom(event),
                literal -> schedulesWindows() && windows.has(literal) && !literal.positive()
                        ? Condition.always()
                        : literal,
                leaf -> leaf);
    }

    /** Grounding may leave open a parameter that no effect has. So this gives an idle effect those that the schedule needs. */
    private Action keepingParameters(Action action, Action... events) {
        BitSet slots = new BitSet();
        for (Action event : events) {
            windows.neededBy(event).forEach(literal -> slots.or(literal.slots()));
            for (Condition conjunct : pools.removeFrom(event).precondition().conjuncts()) {
                if (conjunct instanceof Comparison || conjunct instanceof FluentComparison) {
                    slots.or(conjunct.slots());
                }
            }
        }
        for (Effect effect : action.effects()) {
            effect.literals().forEach(literal -> slots.andNot(literal.slots()));
        }
        if (slots.isEmpty()) {
            return action;
        }
        Literal idle = atom("idle;" + actions.size(), Variable.select(action.parameters(), slots));
        return Rewrites.action(
                action.name(), action, action.precondition(), with(action.effects(), idle), action.numericEffects());
    }

    private void addSplit(Span span) {
        splitCount++;
        Action start = Rewrites.withDuration(untimed(span.start()), span.roundedDuration());
        Quantity duration = span.roundedDuration();
        if (duration.readsState() && (Rewrites.readsDuration(span.invariant()) || Rewrites.readsDuration(span.end()))) {
            Fluent kept = new Fluent(
                    fluents.size(),
                    new StaticFunction(
                            start.name() + ";duration",
                            new Relation(start.parameters().size()),
                            List.of()),
                    false);
            fluents.add(kept);
            Quantity.Reading memory = new Quantity.Reading(kept, Terms.of(start.parameters()));
            List<NumericEffect> changes = new ArrayList<>(start.numericEffects());
            changes.add(
                    new NumericEffect(List.of(), Condition.always(), NumericEffect.Change.ASSIGN, memory, duration));
            start = Rewrites.action(start.name(), start, start.precondition(), start.effects(), changes);
            duration = memory;
        }
        Action invariant = Rewrites.withDuration(untimed(span.invariant()), duration);
        Action end = Rewrites.withDuration(untimed(span.end()), duration);
        Literal running = atom(start.name() + RUNNING, start.parameters());

        List<Variable> variables = new ArrayList<>(start.variables());
        List<Condition> needs = new ArrayList<>(List.of(start.precondition()));
        for (Condition conjunct : invariant.precondition().conjuncts()) {
            boolean isNeededAtStart = !stage.isOrdered()
                    || (span.durationIsAlways(value -> value.signum() > 0) && !reads(conjunct, changedByStarts));
            if (isNeededAtStart) {
                needs.add(Compression.neededBefore(temporal, start, conjunct, variables));
            }
            if (!isNeededAtStart || reads(conjunct, changing)) {
                addRuleOfBroken(running, conjunct, start);
            }
        }
        for (Condition conjunct : end.precondition().conjuncts()) {
            if (!reads(conjunct, changing)) {
                needs.add(new Substitution(variables).copy(conjunct));
            }
        }
        add(
                new Action(
                        start.name(),
                        start.parameters(),
                        Rewrites.all(needs),
                        with(start.effects(), running),
                        start.numericEffects(),
                        1,
                        List.of(),
                        variables),
                START,
                role(Role.Kind.START, span));
        add(
                Rewrites.action(
                        end.name(),
                        end,
                        Condition.all(running, end.precondition()),
                        with(end.effects(), running.negated()),
                        end.numericEffects()),
                END,
                role(Role.Kind.END, span));

        Substitution intoGoal = new Substitution(goalVariables);
        goals.add(
                start.parameters().isEmpty()
                        ? running.negated()
                        : intoGoal.copy(new Exists(start.parameters(), running, false)));
    }

    /** A made-up fluent counts as being in every set. */
    private boolean reads(Condition condition, BitSet symbols) {
        BitSet read = SymbolSets.readBy(condition, temporal);
        return read.intersects(symbols)
                || read.length()
                        > temporal.predicates().size()
                                + Objects.requireNonNull(temporal.numbers())
                                        .fluents()
                                        .size();
    }

    private void addRuleOfBroken(Literal running, Condition invariant, Action start) {
        Condition body = Condition.all(running, invariant.negated());
        rules.add(new DerivedRule(
                broken,
                List.of(),
                start.parameters().isEmpty() ? body : new Exists(start.parameters(), body, true),
                start.variables()));
    }

    private void addTimedLiterals() {
        SortedMap<Rational, IntList> byTime = new TreeMap<>(Rational::compare);
        for (Timing.TimedLiteral timed : timing.literals()) {
            if (!schedulesWindows()
                    || Rewrites.literals(temporal.actions().get(timed.action())).stream()
                            .noneMatch(windows::has)) {
                byTime.computeIfAbsent(timed.time(), absent -> new IntArrayList())
                        .add(timed.action());
            }
        }
        if (byTime.isEmpty()) {
            return;
        }
        Literal pending = atom(PENDING + byTime.firstKey().toDecimalString(), List.of());
        initialAtoms.add(pending);
        for (Map.Entry<Rational, IntList> entry : byTime.entrySet()) {
            SortedMap<Rational, IntList> later = byTime.tailMap(entry.getKey());
            Literal next = atom(
                    PENDING
                            + later.keySet().stream()
                                    .skip(1)
                                    .findFirst()
                                    .map(Rational::toDecimalString)
                                    .orElse("none"),
                    List.of());
            List<Effect> effects = with(List.of(), pending.negated(), next);
            List<NumericEffect> changes = new ArrayList<>();
            for (int event : entry.getValue()) {
                effects.addAll(temporal.actions().get(event).effects());
                changes.addAll(temporal.actions().get(event).numericEffects());
            }
            add(
                    new Action(
                            LITERALS + entry.getKey().toDecimalString(),
                            List.of(),
                            pending,
                            effects,
                            changes,
                            1,
                            List.of(),
                            List.of()),
                    "",
                    new Role(Role.Kind.TIMED_LITERALS, entry.getValue(), null, entry.getKey()));
            pending = next;
        }
        goals.add(pending);
    }

    private static Role role(Role.Kind kind, Span span) {
        return new Role(kind, IntList.of(span.action().start()), span, Rational.ZERO);
    }

    private Literal atom(String name, List<Variable> arguments) {
        Predicate predicate = new Predicate(predicates.size(), name, arguments.size());
        predicates.add(predicate);
        return new Literal(predicate, Terms.of(arguments), true);
    }

    private static List<Effect> with(List<Effect> effects, Literal... literals) {
        List<Effect> more = new ArrayList<>(effects);
        more.add(new Effect(List.of(), Condition.always(), List.of(literals)));
        return more;
    }

    /** Adds an action under a name that no other has. Its plain effects become one, as the search for invariants likes them. */
    private void add(Action action, String suffix, Role role) {
        String name = action.name() + (roles.containsKey(action.name() + suffix) ? ";" + actions.size() : "") + suffix;
        List<Effect> effects = new ArrayList<>();
        List<Literal> plain = new ArrayList<>();
        for (Effect effect : action.effects()) {
            if (effect.isUnconditional()) {
                plain.addAll(effect.literals());
            } else {
                effects.add(effect);
            }
        }
        roles.put(name, role);
        actions.add(Rewrites.action(
                name,
                action,
                action.precondition(),
                plain.isEmpty() ? effects : with(effects, plain.toArray(new Literal[0])),
                action.numericEffects()));
    }

    /** The role of the action with a name. */
    public Role roleOf(String action) {
        return Objects.requireNonNull(roles.get(action));
    }

    /** Whether all durative actions are split, so that {@link Stage#SPLIT} has nothing more to offer. */
    public boolean splitsAll() {
        return splitCount == spans.size();
    }

    /** Whether every step is instantaneous or whole. */
    public boolean hasOnlyWholeSteps() {
        return goals.isEmpty();
    }

    /** The task to search. */
    public LiftedTask task() {
        List<Condition> all = new ArrayList<>(goals);
        all.add(0, temporal.goal());
        if (rules.size() > temporal.rules().size()) {
            all.add(broken.negated());
        }
        return taskWith(Condition.junction(true, all));
    }

    /** The same with the user's own goal, for explanations. */
    public LiftedTask taskAsExplained() {
        return taskWith(temporal.goal());
    }

    private LiftedTask taskWith(Condition goal) {
        IntList layers = new IntArrayList(temporal.layers());
        int top = layers.intStream().max().orElse(-1);
        while (layers.size() < predicates.size()) {
            layers.add(-1);
        }
        layers.set(broken.predicate().id(), rules.size() > temporal.rules().size() ? top + 1 : -1);
        Numbers numbers = Objects.requireNonNull(temporal.numbers());
        Metric written = numbers.metric();
        Metric metric = written == null
                ? null
                : new Metric(written.expression().mapLeaves(pools::whenFull), written.maximize());
        boolean isClassical = fluents.size() == pools.fluents().cardinality()
                && (metric == null || valueAt(metric, Rational.ZERO) != null);
        return new LiftedTask(
                temporal.objects(),
                predicates,
                layers,
                actions,
                rules,
                initialAtoms,
                goal,
                goalVariables,
                false,
                isClassical ? null : new Numbers(fluents, metric, numbers.cause()));
    }

    /** The value of a metric that reads no fluent but pools, for a makespan. */
    public @Nullable Rational valueAt(Metric metric, Rational makespan) {
        return metric.expression()
                .mapLeaves(leaf ->
                        leaf instanceof Quantity.TotalTime ? new Quantity.Constant(makespan) : pools.whenFull(leaf))
                .value(new int[0]);
    }
}

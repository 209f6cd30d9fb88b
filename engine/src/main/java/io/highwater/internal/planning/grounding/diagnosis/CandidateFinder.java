package io.highwater.internal.planning.grounding.diagnosis;

import io.highwater.internal.planning.pddl.rewriting.ImplicitNeeds;
import io.highwater.internal.planning.pddl.rewriting.SignRelaxation;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the candidates for a need: the instances of the effects and rules that would meet it. */
final class CandidateFinder {
    /** An effect or a rule, unified with a need. The action is null for a rule. */
    @SuppressWarnings("ArrayRecordComponent") // It is a private copy.
    private record Way(
            @Nullable Action action, List<Variable> variables, List<Variable> open, Condition needs, int[] binding) {}

    private final World world;

    /** The objects that the present explanation is about. */
    BitSet focus = new BitSet();

    /** The joins that it has started, as a measure of its work. */
    int joins;

    CandidateFinder(World world) {
        this.world = world;
    }

    /** The candidates, nearest first. */
    List<Candidate> find(Need need) {
        Map<String, Candidate> found = new LinkedHashMap<>();
        for (Way way : ways(need)) {
            NearestBindings bindings = new NearestBindings(world, way.variables(), focus);
            for (NearestBindings.Attempt attempt : bindings.fixedFirst(way.open(), way.needs(), way.binding())) {
                Candidate candidate = candidate(way, attempt, bindings);
                found.putIfAbsent(
                        candidate.name()
                                + candidate.lacks().stream().map(Need::text).toList(),
                        candidate);
            }
            joins += bindings.joins;
        }
        List<Candidate> candidates = new ArrayList<>(found.values());
        candidates.sort(Candidate.NEAREST_FIRST);
        return candidates;
    }

    /** A candidate that lacks only what nothing can bring about, or null if there is none. */
    @Nullable
    Candidate lackingOnlyFixed(Need need) {
        for (Way way : ways(need)) {
            NearestBindings bindings = new NearestBindings(world, way.variables(), focus);
            Candidate candidate = candidate(way, bindings.fixedLast(way.open(), way.needs(), way.binding()), bindings);
            if (candidate.isBlocked() && candidate.lacks().stream().allMatch(this::isHopeless)) {
                return candidate;
            }
        }
        return null;
    }

    /** Whether no effect or rule could meet a need. */
    boolean isHopeless(Need need) {
        return ways(need).isEmpty();
    }

    private Candidate candidate(Way way, NearestBindings.Attempt attempt, NearestBindings bindings) {
        int[] binding = attempt.binding();
        List<Need> lacks = new ArrayList<>(attempt.lacks());
        for (Variable variable : way.open()) {
            if (variable.type().size() == 0) {
                lacks = List.of(new Need(
                        world, new Exists(List.of(variable), Condition.always(), true), way.variables(), binding));
            } else if (binding[variable.slot()] == Terms.UNBOUND
                    && !way.needs().freeSlots().get(variable.slot())) {
                binding[variable.slot()] = variable.type().object(0);
            }
        }
        Action action = way.action();
        if (action == null) {
            return new Candidate("its rule", null, lacks, bindings.isBlocked(lacks));
        }
        int[] parameters = Terms.of(action.parameters());
        String name = new ConditionPrinter(world.task, way.variables(), binding).print(action.name(), parameters);
        String step = Terms.areBound(parameters, binding) ? name.substring(1, name.length() - 1) : null;
        return new Candidate(name, step, lacks, bindings.isBlocked(lacks));
    }

    private List<Way> ways(Need need) {
        List<Way> ways = new ArrayList<>();
        if (need.condition instanceof Literal wanted) {
            addEffects(wanted, need, ways);
            addRules(wanted, need, ways);
        } else if (need.condition instanceof FluentComparison test && need.difference() != null) {
            addChanges(test, need, ways);
        }
        return ways;
    }

    private void addEffects(Literal wanted, Need need, List<Way> ways) {
        for (Action action : world.task.actions()) {
            for (Effect effect : action.effects()) {
                for (Literal literal : effect.literals()) {
                    if (literal.predicate().id() == wanted.predicate().id()
                            && literal.positive() == wanted.positive()) {
                        add(
                                action,
                                effect.variables(),
                                effect.condition(),
                                unify(literal.terms(), action.variables(), wanted.terms(), need),
                                ways);
                    }
                }
            }
        }
    }

    /** A derived atom is false only if no rule derives it, so the first that does stands in the way. */
    private void addRules(Literal wanted, Need need, List<Way> ways) {
        for (DerivedRule rule : world.task.rules()) {
            int[] binding = rule.head().predicate().id() == wanted.predicate().id()
                    ? unify(rule.head().terms(), rule.variables(), wanted.terms(), need)
                    : null;
            if (binding != null
                    && (wanted.positive()
                            || (Terms.areBound(rule.head().terms(), binding) && world.holds(rule.body(), binding)))) {
                ways.add(new Way(
                        null,
                        rule.variables(),
                        rule.parameters(),
                        wanted.positive() ? rule.body() : rule.body().negated(),
                        binding));
            }
        }
    }

    /** The effects that give an undefined reading its value or, if there is none, that move a reading the right way. */
    private void addChanges(FluentComparison test, Need need, List<Way> ways) {
        for (Quantity.Application application : test.difference().applications()) {
            if (world.numbers.freeze(application).value(need.binding) == null
                    && (!world.isRelaxed || !canGetValue(application, need))) {
                addChanges(application, null, need, ways);
                return;
            }
        }
        for (Quantity.Reading reading : test.difference().readings()) {
            addChanges(reading, test, need, ways);
        }
    }

    private boolean canGetValue(Quantity quantity, Need need) {
        return world.holds(new FluentComparison(Inequality.AT_LEAST, quantity, quantity, true), need.binding);
    }

    /** Without a comparison, only assignments count. */
    private void addChanges(
            Quantity.Application application, @Nullable FluentComparison test, Need need, List<Way> ways) {
        if (!(application instanceof Quantity.Reading reading)) {
            return;
        }
        int sign = test == null ? 0 : SignRelaxation.wantedSign(test, reading);
        for (SignRelaxation.Changer changer : world.numbers.changersOf(reading)) {
            NumericEffect effect = changer.effect();
            int[] binding = unify(effect.target().terms(), changer.action().variables(), reading.terms(), need);
            boolean helps = test == null
                    ? effect.change() == NumericEffect.Change.ASSIGN
                    : world.holds(world.numbers.suffices(effect, reading, test), need.binding);
            if (helps && mayMove(effect, sign)) {
                add(changer.action(), effect.variables(), SignRelaxation.firing(effect, sign), binding, ways);
            }
        }
    }

    /** Whether an effect can move its value in the direction of a sign, as far as its amount shows by itself. */
    private static boolean mayMove(NumericEffect effect, int sign) {
        List<Rational> amounts;
        if (effect.amount() instanceof Quantity.Constant constant) {
            amounts = List.of(constant.number());
        } else if (effect.amount() instanceof Quantity.Lookup lookup
                && !lookup.function().values().isEmpty()) {
            amounts = lookup.function().values();
        } else {
            return true;
        }
        int wanted = effect.change() == NumericEffect.Change.INCREASE ? sign : -sign;
        return sign == 0
                || !effect.change().isAdditive()
                || amounts.stream().anyMatch(amount -> amount.signum() == wanted);
    }

    private void add(Action action, List<Variable> own, Condition condition, int @Nullable [] binding, List<Way> ways) {
        if (binding != null) {
            List<Variable> open = new ArrayList<>(action.parameters());
            open.addAll(own);
            ways.add(new Way(
                    action,
                    action.variables(),
                    open,
                    Condition.junction(true, List.of(ImplicitNeeds.of(action), condition)),
                    binding));
        }
    }

    /** The binding under which some terms are those of a need, or null if there is none. */
    private static int @Nullable [] unify(int[] terms, List<Variable> variables, int[] wanted, Need need) {
        int[] binding = Terms.emptyBinding(variables);
        for (int i = 0; i < terms.length; i++) {
            int object = Terms.value(wanted[i], need.binding);
            if (object == Terms.UNBOUND) {
                Type type = need.variables.get(Terms.slotOf(wanted[i])).type();
                if (terms[i] >= 0
                        ? !type.contains(terms[i])
                        : !type.overlaps(variables.get(Terms.slotOf(terms[i])).type())) {
                    return null;
                }
                continue;
            }
            if (Terms.value(terms[i], binding) == Terms.UNBOUND
                    && variables.get(Terms.slotOf(terms[i])).type().contains(object)) {
                binding[Terms.slotOf(terms[i])] = object;
            }
            if (Terms.value(terms[i], binding) != object) {
                return null;
            }
        }
        return binding;
    }
}

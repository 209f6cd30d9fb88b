package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A task with its wide schemas taken apart. Its actions keep their numbers, but have no open parameters. It has the same
 * states as the original, and an action applies wherever it does in the original for some objects in those parameters.
 */
public final class Decomposition {
    /** Narrower schemas are left as they are. */
    private static final double WIDE = 10_000;

    private final double wide;
    private final Parts parts;
    private final LiftedTask task;
    /** For each action that was split, those of the original's parameters that are not open. */
    private final Map<Integer, List<Variable>> splitActions = new HashMap<>();
    /** The heads of the rules that were split, and of those that are left. */
    private final BitSet splitHeads = new BitSet();

    private final BitSet keptHeads = new BitSet();
    private boolean splitGoal;

    public Decomposition(LiftedTask original) {
        this(Inlining.apply(original), WIDE);
    }

    /** Takes apart the schemas that are wider than given, and inlines nothing. */
    public Decomposition(LiftedTask original, double wide) {
        this.wide = wide;
        parts = new Parts(original);
        List<Action> actions = new ArrayList<>();
        for (Action action : original.actions()) {
            actions.add(BindingCount.of(action) > wide ? split(action, actions.size()) : action);
        }
        List<DerivedRule> rules = new ArrayList<>();
        for (DerivedRule rule : original.rules()) {
            rules.add(
                    split(rule, original.layers().getInt(rule.head().predicate().id())));
        }
        Condition goal = original.goal();
        if (BindingCount.of(goal) > wide) {
            BucketElimination elimination =
                    new BucketElimination(parts, "the goal", original.goalVariables(), BucketElimination.NO_RULE);
            Condition rewritten = elimination.rewrite(goal, List.of(), Condition.always());
            splitGoal = elimination.gained();
            goal = splitGoal ? rewritten : goal;
        }
        rules.addAll(parts.rules);
        task = new LiftedTask(
                original.objects(),
                parts.predicates,
                parts.layers(rules),
                actions,
                rules,
                original.initialAtoms(),
                goal,
                original.goalVariables(),
                original.hasActionCosts(),
                null);
    }

    public LiftedTask task() {
        return task;
    }

    /** For each of the task's last rules, which define the parts, the name of the schema that it was cut from. */
    public List<String> partOwners() {
        return parts.owners;
    }

    public boolean splitsAction(int action) {
        return splitActions.containsKey(action);
    }

    /** Those parameters of the original action that are not open; the action must have been split. */
    public List<Variable> keptParameters(int action) {
        return Objects.requireNonNull(splitActions.get(action));
    }

    public boolean splitsGoal() {
        return splitGoal;
    }

    /** Whether a rule of the original task is split or inlined. */
    public boolean splits(DerivedRule rule) {
        return splitHeads.get(rule.head().predicate().id()) || inlines(rule);
    }

    public boolean inlines(DerivedRule rule) {
        return !keptHeads.get(rule.head().predicate().id());
    }

    private DerivedRule split(DerivedRule rule, int layer) {
        keptHeads.set(rule.head().predicate().id());
        if (BindingCount.of(rule.parameters()) * BindingCount.of(rule.body()) <= wide) {
            return rule;
        }
        BucketElimination elimination = new BucketElimination(parts, rule.title(), rule.variables(), layer);
        Condition body = elimination.rewrite(rule.body(), rule.parameters(), Condition.always());
        if (!elimination.gained()) {
            return rule;
        }
        splitHeads.set(rule.head().predicate().id());
        return new DerivedRule(rule.head(), rule.parameters(), body, rule.variables());
    }

    private Action split(Action action, int index) {
        BitSet unused = Variable.slots(action.parameters());
        unused.andNot(usedByEffects(action));
        BitSet used = Variable.slots(action.parameters());
        used.andNot(unused);
        // The parameters that stay must have the first slots.
        List<Variable> variables = new ArrayList<>();
        Substitution renumbering = new Substitution(variables);
        List<Variable> parameters = renumbering.declare(Variable.select(action.variables(), used));
        List<Variable> open = renumbering.declare(Variable.select(action.variables(), unused));
        BucketElimination elimination =
                new BucketElimination(parts, action.title(), variables, BucketElimination.NO_RULE);
        Condition precondition = elimination.rewrite(
                quantified(open, renumbering.copy(action.precondition())), parameters, Condition.always());
        List<Effect> effects = new ArrayList<>();
        boolean narrowed = false;
        for (Effect effect : action.effects()) {
            List<Variable> all = renumbering.declare(effect.variables());
            Condition condition = renumbering.copy(effect.condition());
            for (Map.Entry<BitSet, List<Literal>> group :
                    byVariables(effect.literals(), all, renumbering).entrySet()) {
                BitSet idle = Variable.slots(all);
                idle.andNot(group.getKey());
                narrowed |= !idle.isEmpty() && all.size() > 1;
                List<Variable> own = Variable.select(variables, group.getKey());
                List<Variable> inScope = new ArrayList<>(parameters);
                inScope.addAll(own);
                Condition trigger = quantified(Variable.select(variables, idle), condition);
                effects.add(new Effect(own, elimination.rewrite(trigger, inScope, precondition), group.getValue()));
            }
        }
        if (!elimination.gained() && !narrowed) {
            return action;
        }
        splitActions.put(index, Variable.select(action.variables(), used));
        List<CostTerm> costs = new ArrayList<>();
        for (CostTerm term : action.costTerms()) {
            costs.add(new CostTerm(
                    renumbering.copy(term.guard()), renumbering.copy(term.amount()), term.counts(), term.place()));
        }
        return new Action(
                action.name(), parameters, precondition, effects, List.of(), action.fixedCost(), costs, variables);
    }

    private static Condition quantified(List<Variable> variables, Condition body) {
        return variables.isEmpty() ? body : new Exists(variables, body, true);
    }

    /** Copies of the literals, grouped by the slots of those of the variables that they mention. */
    private static Map<BitSet, List<Literal>> byVariables(
            List<Literal> literals, List<Variable> variables, Substitution renumbering) {
        Map<BitSet, List<Literal>> groups = new LinkedHashMap<>();
        for (Literal literal : literals) {
            Literal copy = renumbering.copy(literal);
            BitSet slots = copy.slots();
            slots.and(Variable.slots(variables));
            groups.computeIfAbsent(slots, key -> new ArrayList<>()).add(copy);
        }
        return groups;
    }

    private static BitSet usedByEffects(Action action) {
        BitSet used = new BitSet();
        for (Effect effect : action.effects()) {
            used.or(effect.condition().slots());
            for (Literal literal : effect.literals()) {
                used.or(literal.slots());
            }
        }
        for (CostTerm term : action.costTerms()) {
            used.or(term.guard().slots());
            used.or(Terms.slots(term.amount().arguments()));
        }
        return used;
    }
}

package io.highwater.internal.planning.numeric.translation;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.Inequality;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Metric;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Type;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A classical task that stands for a numeric one, with an atom for each comparison and each numeric effect. The
 * grounder would drop those atoms as static or irrelevant. To keep them, made-up actions add the atoms of comparisons
 * wherever the rest of their condition can hold, and the goal asks that the atoms of effects are false.
 */
final class StandIns {
    /** Starts every made-up name. In PDDL it starts a comment, so no name of the user's has it. */
    static final String PREFIX = ";";

    private final LiftedTask numeric;
    private final List<Predicate> predicates;
    private final List<StandIn> meanings = new ArrayList<>();
    private final Map<String, Predicate> comparisonPredicates = new HashMap<>();
    private final List<Action> madeUpActions = new ArrayList<>();

    /** The atoms that stand for the comparisons of the action, rule or goal at hand. */
    private final List<Condition.Literal> mentioned = new ArrayList<>();

    private final LiftedTask task;

    StandIns(LiftedTask numeric) {
        this.numeric = numeric;
        predicates = new ArrayList<>(numeric.predicates());
        List<Action> actions = new ArrayList<>();
        for (Action action : numeric.actions()) {
            actions.add(replaceIn(action));
        }
        List<DerivedRule> rules = new ArrayList<>();
        for (DerivedRule rule : numeric.rules()) {
            rules.add(new DerivedRule(rule.head(), rule.parameters(), replaceIn(rule.body()), rule.variables()));
            addMentioned(rule.head().predicate().name(), rule.parameters(), rule.body(), rule.variables());
        }
        List<Condition> goal = new ArrayList<>(List.of(replaceIn(numeric.goal())));
        Metric metric = numeric.metric();
        if (metric != null) {
            requireValue(metric.expression(), goal);
        }
        addMentioned("goal", List.of(), Condition.always(), numeric.goalVariables());
        List<Variable> goalVariables = new ArrayList<>(numeric.goalVariables());
        forbidEffects(goal, goalVariables);
        actions.addAll(madeUpActions);
        task = classical(numeric, predicates, actions, rules, Condition.junction(true, goal), goalVariables);
    }

    LiftedTask task() {
        return task;
    }

    /** What a predicate of {@link #task} stands for, by its name, which starts with {@link #PREFIX}. */
    StandIn meaning(String name) {
        return meanings.get(Integer.parseInt(name.substring(PREFIX.length())));
    }

    private Action replaceIn(Action action) {
        Condition precondition = replaceIn(action.precondition());
        List<Effect> effects = new ArrayList<>();
        for (Effect effect : action.effects()) {
            effects.add(new Effect(effect.variables(), replaceIn(effect.condition()), effect.literals()));
        }
        for (NumericEffect effect : action.numericEffects()) {
            IntArrayList terms = new IntArrayList();
            describe(effect.target(), terms);
            describe(effect.amount(), terms);
            terms.addElements(terms.size(), Terms.of(effect.variables()));
            Predicate predicate = newPredicate(new StandIn.ForEffect(effect), terms.size());
            Condition.Literal atom = new Condition.Literal(predicate, terms.toIntArray(), true);
            effects.add(new Effect(effect.variables(), replaceIn(effect.condition()), List.of(atom)));
        }
        addMentioned(action.name(), action.parameters(), action.precondition(), action.variables());
        return action(action.name(), action.parameters(), precondition, effects, action.variables());
    }

    private Condition replaceIn(Condition condition) {
        if (condition instanceof Condition.Junction junction) {
            List<Condition> parts = new ArrayList<>();
            for (Condition part : junction.parts()) {
                parts.add(replaceIn(part));
            }
            return Condition.junction(junction.conjunctive(), parts);
        }
        if (condition instanceof Condition.Exists exists) {
            return new Condition.Exists(exists.variables(), replaceIn(exists.body()), exists.positive());
        }
        if (!(condition instanceof Condition.FluentComparison test)) {
            return condition;
        }
        Condition atoms = switch (test.relation()) {
            case EQUAL ->
                Condition.junction(true, List.of(atom(Inequality.AT_LEAST, test), atom(Inequality.AT_MOST, test)));
            case UNEQUAL ->
                Condition.junction(false, List.of(atom(Inequality.GREATER, test), atom(Inequality.LESS, test)));
            default -> atom(test.relation(), test);
        };
        return test.positive() ? atoms : atoms.negated();
    }

    /** Comparisons that differ only in their terms share a predicate. */
    private Condition atom(Inequality relation, Condition.FluentComparison sides) {
        IntArrayList terms = new IntArrayList();
        String shape = relation.text(describe(sides.left(), terms), describe(sides.right(), terms));
        Predicate predicate = comparisonPredicates.get(shape);
        if (predicate == null) {
            predicate = newPredicate(new StandIn.ForComparison(relation, sides.left(), sides.right()), terms.size());
            comparisonPredicates.put(shape, predicate);
        }
        Condition.Literal atom = new Condition.Literal(predicate, terms.toIntArray(), true);
        mentioned.add(atom);
        return atom;
    }

    /** The quantity's text without its terms, which are added to the list. */
    static String describe(Quantity quantity, IntArrayList terms) {
        return quantity.text(new IntFunction<>() {
            @Override
            public String apply(int term) {
                terms.add(term);
                return "?";
            }
        });
    }

    private Predicate newPredicate(StandIn meaning, int arity) {
        Predicate predicate = new Predicate(predicates.size(), PREFIX + meanings.size(), arity);
        predicates.add(predicate);
        meanings.add(meaning);
        return predicate;
    }

    /** Makes up an action that adds the mentioned atoms, for the bindings under which a condition might hold. */
    private void addMentioned(String name, List<Variable> parameters, Condition condition, List<Variable> variables) {
        if (mentioned.isEmpty()) {
            return;
        }
        List<Effect> effects = new ArrayList<>();
        List<Condition.Literal> plain = new ArrayList<>();
        for (Condition.Literal atom : mentioned) {
            BitSet quantified = atom.slots();
            quantified.andNot(Variable.slots(parameters));
            if (quantified.isEmpty()) {
                plain.add(atom);
            } else {
                effects.add(new Effect(Variable.select(variables, quantified), Condition.always(), List.of(atom)));
            }
        }
        effects.add(new Effect(List.of(), Condition.always(), plain));
        madeUpActions.add(action(name + "'s comparisons", parameters, relax(condition, true), effects, variables));
        mentioned.clear();
    }

    /** The condition with each comparison replaced by the truth value that helps the whole to have the given one. */
    private static Condition relax(Condition condition, boolean wanted) {
        if (condition instanceof Condition.Junction junction) {
            List<Condition> parts = new ArrayList<>();
            for (Condition part : junction.parts()) {
                parts.add(relax(part, wanted));
            }
            return Condition.junction(junction.conjunctive(), parts);
        }
        if (condition instanceof Condition.Exists exists) {
            return new Condition.Exists(
                    exists.variables(), relax(exists.body(), wanted == exists.positive()), exists.positive());
        }
        return condition instanceof Condition.FluentComparison ? new Condition.Junction(wanted, List.of()) : condition;
    }

    /** Adds the goals under which a part of the metric has a value. */
    private void requireValue(Quantity quantity, List<Condition> goal) {
        if (quantity instanceof Quantity.Operation operation) {
            requireValue(operation.left(), goal);
            requireValue(operation.right(), goal);
            if (operation.operator() == '/') {
                Quantity zero = new Quantity.Constant(Rational.ZERO);
                goal.add(replaceIn(new Condition.FluentComparison(Inequality.UNEQUAL, operation.right(), zero, true)));
            }
        } else if (quantity instanceof Quantity.Reading || quantity instanceof Quantity.Lookup) {
            goal.add(replaceIn(new Condition.FluentComparison(Inequality.AT_LEAST, quantity, quantity, true)));
        }
    }

    private void forbidEffects(List<Condition> goal, List<Variable> goalVariables) {
        BitSet objects = new BitSet();
        objects.set(0, numeric.objects().size());
        Type any = new Type("object", objects);
        for (Predicate predicate : predicates.subList(numeric.predicates().size(), predicates.size())) {
            if (meaning(predicate.name()) instanceof StandIn.ForEffect) {
                List<Variable> own = new ArrayList<>();
                while (own.size() < predicate.arity()) {
                    own.add(new Variable("?" + own.size(), goalVariables.size() + own.size(), any));
                }
                goalVariables.addAll(own);
                Condition atom = new Condition.Literal(predicate, Terms.of(own), true);
                goal.add(own.isEmpty() ? atom.negated() : new Condition.Exists(own, atom, false));
            }
        }
    }

    private static Action action(
            String name,
            List<Variable> parameters,
            Condition condition,
            List<Effect> effects,
            List<Variable> variables) {
        return new Action(name, parameters, condition, effects, List.of(), 1, List.of(), variables);
    }

    private static LiftedTask classical(
            LiftedTask task,
            List<Predicate> predicates,
            List<Action> actions,
            List<DerivedRule> rules,
            Condition goal,
            List<Variable> goalVariables) {
        IntList layers = new IntArrayList(task.layers());
        while (layers.size() < predicates.size()) {
            layers.add(-1);
        }
        return new LiftedTask(
                task.objects(),
                predicates,
                layers,
                actions,
                rules,
                task.initialAtoms(),
                goal,
                goalVariables,
                false,
                null);
    }
}

package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Occurrence;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Replaces derived predicates that may have very many atoms by their definitions, so that only the atoms that something
 * asks for are ever looked at. A predicate that uses itself stays.
 *
 * <p>A rule is <em>loose</em> if it can hold without an atom that mentions one of its parameters. It then tends to hold
 * for nearly all objects, so it is inlined at a smaller size.
 */
public final class Inlining {
    private static final double MOST_LOOSE_ATOMS = 20_000;
    private static final double MOST_ATOMS = 500_000;
    /** The most literals, checks and connectives in one definition, and in all the copies of all definitions. */
    private static final int LARGEST_DEFINITION = 400;

    private static final int MOST_GROWTH = 20_000;

    private final int predicate;
    private final List<DerivedRule> definition;
    private int growth;

    private Inlining(int predicate, List<DerivedRule> definition) {
        this.predicate = predicate;
        this.definition = definition;
    }

    /** The task without the rules of the inlined predicates. Its predicates and actions keep their numbers. */
    public static LiftedTask apply(LiftedTask original) {
        return apply(original, MOST_ATOMS);
    }

    /** The same, where a predicate that is not loose may have so many atoms. */
    public static LiftedTask apply(LiftedTask original, double mostAtoms) {
        BitSet large = new BitSet();
        for (DerivedRule rule : original.rules()) {
            double width = BindingCount.of(rule.parameters());
            if (width > mostAtoms || (width > MOST_LOOSE_ATOMS && isLoose(rule))) {
                large.set(rule.head().predicate().id());
            }
        }
        LiftedTask task = original;
        int room = MOST_GROWTH;
        for (int predicate = large.nextSetBit(0); predicate >= 0; predicate = large.nextSetBit(predicate + 1)) {
            Interrupts.poll();
            List<DerivedRule> definition = new ArrayList<>();
            int size = 0;
            boolean recursive = false;
            for (DerivedRule rule : task.rules()) {
                if (rule.head().predicate().id() == predicate) {
                    definition.add(rule);
                    size += size(rule.body());
                    for (Occurrence used : Occurrence.in(rule.body())) {
                        recursive |= used.predicate() == predicate;
                    }
                }
            }
            if (!recursive && size <= LARGEST_DEFINITION) {
                Inlining inlining = new Inlining(predicate, definition);
                LiftedTask inlined = inlining.inline(task);
                if (inlining.growth <= room) {
                    room -= inlining.growth;
                    task = inlined;
                }
            }
        }
        return task;
    }

    public static boolean isLoose(DerivedRule rule) {
        BitSet narrowed = narrowed(rule.body());
        for (Variable parameter : rule.parameters()) {
            if (!narrowed.get(parameter.slot())) {
                return true;
            }
        }
        return false;
    }

    /** The slots that occur in a positive atom of every disjunct of the condition's disjunctive normal form. */
    private static BitSet narrowed(Condition condition) {
        if (condition instanceof Exists exists && exists.positive()) {
            return narrowed(exists.body());
        }
        if (condition instanceof Junction junction && !junction.parts().isEmpty()) {
            BitSet slots = narrowed(junction.parts().get(0));
            for (Condition part : junction.parts().subList(1, junction.parts().size())) {
                if (junction.conjunctive()) {
                    slots.or(narrowed(part));
                } else {
                    slots.and(narrowed(part));
                }
            }
            return slots;
        }
        return condition instanceof Literal literal && literal.positive() ? literal.slots() : new BitSet();
    }

    private static int size(Condition condition) {
        int size = 1;
        if (condition instanceof Exists exists) {
            size += size(exists.body());
        } else if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                size += size(part);
            }
        }
        return size;
    }

    private LiftedTask inline(LiftedTask task) {
        List<Action> actions = new ArrayList<>();
        for (Action action : task.actions()) {
            List<Variable> variables = new ArrayList<>(action.variables());
            List<Effect> effects = new ArrayList<>();
            for (Effect effect : action.effects()) {
                effects.add(new Effect(effect.variables(), inline(effect.condition(), variables), effect.literals()));
            }
            List<NumericEffect> numericEffects = new ArrayList<>();
            for (NumericEffect effect : action.numericEffects()) {
                numericEffects.add(effect.when(inline(effect.condition(), variables)));
            }
            actions.add(new Action(
                    action.name(),
                    action.parameters(),
                    inline(action.precondition(), variables),
                    effects,
                    numericEffects,
                    action.fixedCost(),
                    action.costTerms(),
                    variables));
        }
        List<DerivedRule> rules = new ArrayList<>();
        for (DerivedRule rule : task.rules()) {
            if (rule.head().predicate().id() != predicate) {
                List<Variable> variables = new ArrayList<>(rule.variables());
                rules.add(new DerivedRule(rule.head(), rule.parameters(), inline(rule.body(), variables), variables));
            }
        }
        List<Variable> goalVariables = new ArrayList<>(task.goalVariables());
        return new LiftedTask(
                task.objects(),
                task.predicates(),
                task.layers(),
                actions,
                rules,
                task.initialAtoms(),
                inline(task.goal(), goalVariables),
                goalVariables,
                task.hasActionCosts(),
                task.numbers());
    }

    /** Adds the variables that the definition quantifies to the list. */
    private Condition inline(Condition condition, List<Variable> variables) {
        if (condition instanceof Literal literal && literal.predicate().id() == predicate && growth <= MOST_GROWTH) {
            List<Condition> ways = new ArrayList<>();
            for (DerivedRule rule : definition) {
                ways.add(body(rule, literal.terms(), variables));
            }
            Condition any = Condition.junction(false, ways);
            growth += size(any);
            return literal.positive() ? any : any.negated();
        }
        if (condition instanceof Exists exists) {
            return new Exists(exists.variables(), inline(exists.body(), variables), exists.positive());
        }
        if (condition instanceof Junction junction) {
            List<Condition> parts = new ArrayList<>();
            for (Condition part : junction.parts()) {
                parts.add(inline(part, variables));
            }
            return Condition.junction(junction.conjunctive(), parts);
        }
        return condition;
    }

    /** The rule's body for these arguments, which must also have the types of its parameters. */
    private static Condition body(DerivedRule rule, int[] arguments, List<Variable> variables) {
        Substitution substitution = new Substitution(variables);
        List<Condition> parts = new ArrayList<>();
        for (int i = 0; i < arguments.length; i++) {
            Variable parameter = rule.parameters().get(i);
            int term = arguments[i];
            substitution.put(parameter, term);
            boolean fits = term >= 0
                    ? parameter.type().contains(term)
                    : parameter
                            .type()
                            .includes(variables.get(Terms.slotOf(term)).type());
            if (!fits) {
                List<Variable> typed = new Substitution(variables).declare(List.of(parameter));
                parts.add(new Exists(typed, new Equality(typed.get(0).term(), term, true), true));
            }
        }
        parts.add(substitution.copy(rule.body()));
        return Condition.junction(true, parts);
    }
}

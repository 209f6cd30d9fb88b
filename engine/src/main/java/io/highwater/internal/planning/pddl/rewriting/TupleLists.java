package io.highwater.internal.planning.pddl.rewriting;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Predicate;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces a condition that lists tuples of objects, as {@code (or (and (= ?a x) (= ?b y)) ...)} does, by an atom of a
 * new static predicate that holds of those tuples. A join then takes its bindings from the list, where it would otherwise
 * test every combination of objects against it.
 */
public final class TupleLists {
    /** A schema with fewer bindings than this is not rewritten, since testing them all is quick. */
    private static final double FEWEST_BINDINGS = 10_000;
    /** Fewer forbidden tuples than this stay as they are: they are as quick to test as to look up. */
    private static final int FEWEST_EXCLUSIONS = 16;

    private static final int FEWEST_ALTERNATIVES = 2;

    private final List<Predicate> predicates;
    private final List<Literal> atoms = new ArrayList<>();
    private final double fewestBindings;
    private final int fewestExclusions;

    private TupleLists(LiftedTask task, double fewestBindings, int fewestExclusions) {
        predicates = new ArrayList<>(task.predicates());
        this.fewestBindings = fewestBindings;
        this.fewestExclusions = fewestExclusions;
    }

    /** An equivalent task; the same one if no list is worth it. Its predicates and actions keep their numbers. */
    public static LiftedTask apply(LiftedTask task) {
        return apply(task, new TupleLists(task, FEWEST_BINDINGS, FEWEST_EXCLUSIONS));
    }

    /** The same, however small the task is. */
    public static LiftedTask applyEverywhere(LiftedTask task) {
        return apply(task, new TupleLists(task, 0, FEWEST_ALTERNATIVES));
    }

    private static LiftedTask apply(LiftedTask task, TupleLists lists) {
        List<Action> actions = new ArrayList<>();
        for (Action action : task.actions()) {
            actions.add(lists.rewrite(action));
        }
        List<DerivedRule> rules = new ArrayList<>();
        for (DerivedRule rule : task.rules()) {
            rules.add(new DerivedRule(
                    rule.head(), rule.parameters(), lists.rewrite(rule.body(), rule.variables()), rule.variables()));
        }
        Condition goal = lists.rewrite(task.goal(), task.goalVariables());
        int added = lists.predicates.size() - task.predicates().size();
        if (added == 0) {
            return task;
        }
        IntList layers = new IntArrayList(task.layers());
        layers.addAll(Collections.nCopies(added, -1));
        lists.atoms.addAll(0, task.initialAtoms());
        return new LiftedTask(
                task.objects(),
                lists.predicates,
                layers,
                actions,
                rules,
                lists.atoms,
                goal,
                task.goalVariables(),
                task.hasActionCosts(),
                task.numbers());
    }

    private Action rewrite(Action action) {
        List<Effect> effects = new ArrayList<>();
        for (Effect effect : action.effects()) {
            effects.add(
                    new Effect(effect.variables(), rewrite(effect.condition(), action.variables()), effect.literals()));
        }
        return new Action(
                action.name(),
                action.parameters(),
                rewrite(action.precondition(), action.variables()),
                effects,
                action.numericEffects(),
                action.fixedCost(),
                action.costTerms(),
                action.variables());
    }

    /** Rewrites a condition of the schema that has these variables. */
    private Condition rewrite(Condition condition, List<Variable> variables) {
        return BindingCount.of(variables) < fewestBindings ? condition : rewrite(condition);
    }

    private Condition rewrite(Condition condition) {
        if (condition instanceof Exists exists) {
            return new Exists(exists.variables(), rewrite(exists.body()), exists.positive());
        }
        if (!(condition instanceof Junction junction)) {
            return condition;
        }
        Interrupts.poll();
        List<Condition> parts = new ArrayList<>();
        List<Condition> others = junction.parts();
        if (equalities(junction) >= (junction.conjunctive() ? fewestExclusions : FEWEST_ALTERNATIVES)) {
            others = junction.conjunctive() ? listExclusions(others, parts) : listAlternatives(others, parts);
        }
        for (Condition other : others) {
            parts.add(rewrite(other));
        }
        return Condition.junction(junction.conjunctive(), parts);
    }

    /** How often a variable is compared with an object, outside quantifiers. */
    private static int equalities(Condition condition) {
        if (condition instanceof Junction junction) {
            int count = 0;
            for (Condition part : junction.parts()) {
                count += equalities(part);
            }
            return count;
        }
        return condition instanceof Condition.Equality equality && (equality.left() < 0) != (equality.right() < 0)
                ? 1
                : 0;
    }

    /**
     * Rewrites a disjunction. For each group of disjuncts that equate the same variables with objects, it adds an atom
     * to {@code listed}; it returns the other disjuncts. A disjunct that has further conditions is kept, in a
     * conjunction with the atom.
     */
    private List<Condition> listAlternatives(List<Condition> disjuncts, List<Condition> listed) {
        Map<List<Object>, Group> groups = new LinkedHashMap<>();
        for (Condition disjunct : disjuncts) {
            Tuples tuples = Tuples.of(disjunct);
            groups.computeIfAbsent(List.of(tuples.variables(), tuples.exact()), key -> new Group())
                    .add(disjunct, tuples);
        }
        List<Condition> others = new ArrayList<>();
        for (Group group : groups.values()) {
            if (!group.has(FEWEST_ALTERNATIVES)) {
                others.addAll(group.members);
            } else if (group.tuples.get(0).exact()) {
                listed.add(group.atom());
            } else {
                listed.add(new Junction(true, List.of(group.atom(), new Junction(false, group.members))));
            }
        }
        return others;
    }

    /**
     * Rewrites a conjunction as {@link #listAlternatives} does a disjunction. It groups the conjuncts that forbid a
     * tuple, and implications such as {@code (imply (= ?a x) (= ?b y))}. A group of implications becomes "no premise
     * holds, or the tuple of a premise and its conclusion is listed".
     */
    private List<Condition> listExclusions(List<Condition> conjuncts, List<Condition> listed) {
        Map<IntList, Group> groups = new LinkedHashMap<>();
        List<Condition> others = new ArrayList<>();
        for (Condition conjunct : conjuncts) {
            Tuples premise = Tuples.of(side(conjunct, true));
            if (premise.exact() && Tuples.of(side(conjunct, false)).exact()) {
                groups.computeIfAbsent(premise.variables(), key -> new Group()).add(conjunct, premise);
            } else {
                others.add(conjunct);
            }
        }
        for (Group group : groups.values()) {
            if (!group.has(fewestExclusions)) {
                others.addAll(group.members);
                continue;
            }
            List<Condition> alternatives = new ArrayList<>(List.of(group.atom().negated()));
            List<Condition> unlisted = listAlternatives(group.allowed(), alternatives);
            alternatives.addAll(unlisted);
            listed.add(Condition.junction(false, alternatives));
        }
        return others;
    }

    /**
     * The premise or the conclusion of a disjunction, read as an implication: {@code a != x or C} is {@code a = x
     * implies C}.
     */
    private static Condition side(Condition conjunct, boolean premise) {
        List<Condition> side = new ArrayList<>();
        for (Condition denied : conjunct.negated().conjuncts()) {
            if (Tuples.of(denied).exact() == premise) {
                side.add(premise ? denied : denied.negated());
            }
        }
        return Condition.junction(premise, side);
    }

    /** Parts of one junction whose tuples are of the same variables. */
    private final class Group {
        final List<Condition> members = new ArrayList<>();
        final List<Tuples> tuples = new ArrayList<>();
        private int size;

        void add(Condition member, Tuples own) {
            members.add(member);
            tuples.add(own);
            size += own.rows().size();
        }

        /** Whether there are at least so many tuples, of one variable or more. */
        boolean has(int fewest) {
            return size >= fewest && !tuples.get(0).variables().isEmpty();
        }

        /** The atom of a new predicate that holds of all the tuples. */
        Literal atom() {
            IntList variables = tuples.get(0).variables();
            Predicate predicate = new Predicate(predicates.size(), "listed@" + predicates.size(), variables.size());
            predicates.add(predicate);
            for (Tuples some : tuples) {
                for (IntList row : some.rows()) {
                    atoms.add(new Literal(predicate, row.toIntArray(), true));
                }
            }
            return new Literal(predicate, variables.toIntArray(), true);
        }

        /** For a group of implications: each tuple of a premise, with all that follows from it. */
        List<Condition> allowed() {
            IntList variables = tuples.get(0).variables();
            Map<IntList, List<Condition>> byTuple = new LinkedHashMap<>();
            for (int m = 0; m < members.size(); m++) {
                Condition conclusion = side(members.get(m), false);
                for (IntList row : tuples.get(m).rows()) {
                    byTuple.computeIfAbsent(row, key -> Tuples.equalities(variables, key))
                            .add(conclusion);
                }
            }
            List<Condition> allowed = new ArrayList<>();
            for (List<Condition> parts : byTuple.values()) {
                Condition both = Condition.junction(true, parts);
                if (!Tuples.of(both).rows().isEmpty()) {
                    allowed.add(both);
                }
            }
            return allowed;
        }
    }
}

package io.highwater.internal.planning.grounding.reachability;

import static io.highwater.internal.planning.grounding.reachability.UnreachableGoalReport.MOST_ACHIEVERS;

import io.highwater.internal.planning.grounding.reachability.UnreachableGoalReport.Achiever;
import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Comparison;
import io.highwater.internal.planning.pddl.task.Condition.Equality;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.CostTerm;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a goal that is unreachable even without deletes: which parts, and what their achievers lack. */
public final class GoalDiagnosis {
    /** How many bindings are tried for one achiever. */
    private static final int MOST_TRIES = 10_000;

    private final LiftedTask task;
    private final Reached reached;
    private final RelaxedConditions relaxation;
    private final UnreachableGoalReport report = new UnreachableGoalReport("no action deletes anything");

    public GoalDiagnosis(LiftedTask task, Reached reached, RelaxedConditions relaxation) {
        this.task = task;
        this.reached = reached;
        this.relaxation = relaxation;
    }

    public String explain() {
        explain(task.goal(), Terms.emptyBinding(task.goalVariables()));
        return report.text();
    }

    private void explain(Condition goal, int[] binding) {
        if (relaxation.holds(goal, binding.clone())) {
            return;
        }
        if (goal instanceof Junction junction && !junction.parts().isEmpty()) {
            for (Condition part : junction.parts()) {
                explain(part, binding);
            }
        } else if (goal instanceof Exists universal && !universal.positive()) {
            Join join = new Join(new Query(universal.variables(), universal.body(), reached));
            Condition required = universal.body().negated();
            int[] extended = binding.clone();
            join.start(extended);
            while (join.next()) {
                explain(required, extended);
            }
        } else if (report.count()) {
            String text = new ConditionPrinter(task, task.goalVariables(), binding).print(goal);
            if (!(goal instanceof Literal literal)) {
                report.add(text, List.of(), "");
            } else if (literal.positive()) {
                report.add(text, achievers(literal, binding), "it is false at the start, and no action adds it");
            } else {
                report.add(text, List.of(), "the atom is true at the start, and no action deletes it");
            }
        }
    }

    private List<Achiever> achievers(Literal goal, int[] goalBinding) {
        List<Achiever> found = new ArrayList<>();
        for (Action action : task.actions()) {
            for (Effect effect : action.effects()) {
                for (Literal literal : effect.literals()) {
                    int[] binding = unify(literal, action.variables(), goal, goalBinding);
                    if (binding != null && found.size() < MOST_ACHIEVERS) {
                        List<Variable> open = new ArrayList<>(action.parameters());
                        open.addAll(effect.variables());
                        Condition needs = Condition.junction(true, List.of(action.precondition(), effect.condition()));
                        NearMiss miss = new NearMiss(action.variables(), open, needs, binding);
                        found.add(new Achiever(
                                miss.printer().print(action.name(), Terms.of(action.parameters())),
                                miss.lacking(action.costTerms())));
                    }
                }
            }
        }
        for (DerivedRule rule : task.rules()) {
            int[] binding = unify(rule.head(), rule.variables(), goal, goalBinding);
            if (binding != null && found.size() < MOST_ACHIEVERS) {
                NearMiss miss = new NearMiss(rule.variables(), rule.parameters(), rule.body(), binding);
                found.add(new Achiever("its rule", miss.lacking(List.of())));
            }
        }
        return found;
    }

    private static int @Nullable [] unify(Literal literal, List<Variable> variables, Literal goal, int[] goalBinding) {
        if (!literal.positive() || literal.predicate().id() != goal.predicate().id()) {
            return null;
        }
        int[] binding = Terms.emptyBinding(variables);
        for (int i = 0; i < literal.terms().length; i++) {
            int term = literal.terms()[i];
            int object = Terms.value(goal.terms()[i], goalBinding);
            if (Terms.value(term, binding) == Terms.UNBOUND
                    && variables.get(Terms.slotOf(term)).type().contains(object)) {
                binding[Terms.slotOf(term)] = object;
            }
            if (Terms.value(term, binding) != object) {
                return null;
            }
        }
        return binding;
    }

    /** An achiever, bound so that few of its conditions fail. Variables that only failing atoms mention stay open. */
    private final class NearMiss {
        private final List<Variable> variables;
        private final List<Variable> open = new ArrayList<>();
        private final List<Condition> failing = new ArrayList<>();
        private int[] binding;

        NearMiss(List<Variable> variables, List<Variable> parameters, Condition needs, int[] start) {
            this.variables = variables;
            binding = start;
            for (Variable parameter : parameters) {
                if (start[parameter.slot()] == Terms.UNBOUND) {
                    open.add(parameter);
                }
            }
            List<Condition> ordered = new ArrayList<>(needs.conjuncts());
            ordered.sort(Comparator.comparingInt(this::blameworthiness));
            List<Condition> kept = new ArrayList<>();
            for (Condition part : ordered) {
                kept.add(part);
                if (!satisfy(new Junction(true, kept), start)) {
                    failing.add(kept.remove(kept.size() - 1));
                }
            }
        }

        /**
         * The rank in which a conjunct is satisfied, lowest first; the later ones get the blame. Static conditions come
         * before fluent ones, and within each, those that mention an object already bound come first.
         */
        private int blameworthiness(Condition part) {
            if (!(part instanceof Literal literal)) {
                return part instanceof Equality ? 0 : part instanceof Comparison ? 1 : 4;
            }
            boolean anchored =
                    Arrays.stream(literal.terms()).anyMatch(term -> Terms.value(term, binding) != Terms.UNBOUND);
            return (reached.isFluent(literal.predicate().id()) ? 2 : 0) + (anchored ? 0 : 1);
        }

        private boolean satisfy(Condition condition, int[] start) {
            BitSet mentioned = condition.slots();
            List<Variable> wanted = new ArrayList<>(open);
            wanted.removeIf(variable -> !mentioned.get(variable.slot()));
            Join join = new Join(new Query(wanted, condition, reached));
            int[] candidate = start.clone();
            join.start(candidate);
            for (int tries = 0; tries < MOST_TRIES && join.next(); tries++) {
                if (relaxation.holds(condition, candidate.clone())) {
                    binding = candidate;
                    return true;
                }
            }
            return false;
        }

        ConditionPrinter printer() {
            return new ConditionPrinter(task, variables, binding);
        }

        String lacking(List<CostTerm> costs) {
            List<String> texts = new ArrayList<>();
            for (Condition part : failing) {
                texts.add(printer().print(part));
            }
            if (texts.isEmpty()) {
                for (Variable variable : open) {
                    if (variable.type().size() == 0) {
                        return "an object of type " + variable.type().name();
                    }
                }
                for (CostTerm cost : costs) {
                    texts.add("a value for " + printer().print(cost.amount()));
                }
            }
            return String.join(", ", texts);
        }
    }
}

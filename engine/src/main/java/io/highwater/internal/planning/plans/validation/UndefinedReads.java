package io.highwater.internal.planning.plans.validation;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.pddl.task.Action;
import io.highwater.internal.planning.pddl.task.Condition;
import io.highwater.internal.planning.pddl.task.Condition.Exists;
import io.highwater.internal.planning.pddl.task.Condition.FluentComparison;
import io.highwater.internal.planning.pddl.task.Condition.Junction;
import io.highwater.internal.planning.pddl.task.Condition.Literal;
import io.highwater.internal.planning.pddl.task.ConditionPrinter;
import io.highwater.internal.planning.pddl.task.DerivedRule;
import io.highwater.internal.planning.pddl.task.Effect;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NumericEffect;
import io.highwater.internal.planning.pddl.task.Quantity;
import io.highwater.internal.planning.pddl.task.Terms;
import io.highwater.internal.planning.pddl.task.Variable;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the first value that a valid plan reads although it is undefined. Here a comparison with such a value is just false, but
 * VAL rejects the plan. So this goes through conditions as VAL does: a disjunction from the left until a part holds, and a
 * conjunction unless a part is false. Its work is bounded, so it may miss a read in a very large task.
 */
final class UndefinedReads {
    private enum Truth {
        FALSE,
        TRUE,
        UNDEFINED
    }

    /** The parts of conditions that it may look at in all, and the depth to which it follows rules. */
    private static final int MOST_WORK = 1_000_000;

    private static final int MOST_DEPTH = 4;

    private final LiftedTask task;
    private final State state;
    private final Derivation derivation;

    /** The derived predicates that depend on a comparison. */
    private final BitSet comparing = new BitSet();

    /** For each action, the conditions in which a comparison can be false without the step failing. */
    private final IdentityHashMap<Action, List<Condition>> doubtful = new IdentityHashMap<>();

    private int work;
    private String cause = "";
    private boolean lacksValue;
    private @Nullable String warning;

    UndefinedReads(LiftedTask task, State state, Derivation derivation) {
        this.task = task;
        this.state = state;
        this.derivation = derivation;
        for (int before = -1; before < comparing.cardinality(); ) {
            Interrupts.poll();
            before = comparing.cardinality();
            for (DerivedRule rule : task.rules()) {
                if (compares(rule.body())) {
                    comparing.set(rule.head().predicate().id());
                }
            }
        }
    }

    /** The warning about the first such read, or null. */
    @Nullable
    String warning() {
        return warning;
    }

    /** Looks at a step that applies in the present state. */
    void checkStep(Action action, int[] binding) {
        List<Condition> conditions = doubtful.get(action);
        if (conditions == null) {
            conditions = doubtfulParts(action.precondition());
            for (Effect effect : action.effects()) {
                addEffect(effect.variables(), effect.condition(), conditions);
            }
            for (NumericEffect effect : action.numericEffects()) {
                addEffect(effect.variables(), effect.condition(), conditions);
            }
            doubtful.put(action, conditions);
        }
        if (isUndefined(conditions, action.variables(), binding)) {
            warn(new ConditionPrinter(task, action.variables(), binding)
                    .print(action.name(), Terms.of(action.parameters())));
        }
    }

    /** Looks at the goal, which holds in the present state. */
    void checkGoal() {
        if (isUndefined(doubtfulParts(task.goal()), task.goalVariables(), Terms.emptyBinding(task.goalVariables()))) {
            warn("the goal");
        }
    }

    private void warn(String reader) {
        warning = "the plan relies on a comparison in " + reader + " being false because " + cause
                + (lacksValue ? "; VAL rejects a plan that reads such a value" : "; VAL may judge otherwise");
    }

    private List<Condition> doubtfulParts(Condition condition) {
        List<Condition> parts = new ArrayList<>();
        for (Condition part : condition.conjuncts()) {
            if (difference(part) == null && compares(part)) {
                parts.add(part);
            }
        }
        return parts;
    }

    /** An effect's condition is read for every binding, as it is in "for all: it holds, or true". */
    private void addEffect(List<Variable> variables, Condition condition, List<Condition> conditions) {
        if (compares(condition)) {
            conditions.add(new Exists(
                    variables, new Junction(false, List.of(condition, Condition.always())).negated(), false));
        }
    }

    private boolean compares(Condition condition) {
        if (condition instanceof Junction junction) {
            for (Condition part : junction.parts()) {
                if (compares(part)) {
                    return true;
                }
            }
            return false;
        }
        if (condition instanceof Literal literal) {
            return comparing.get(literal.predicate().id());
        }
        return condition instanceof Exists exists ? compares(exists.body()) : difference(condition) != null;
    }

    private static @Nullable Quantity difference(Condition condition) {
        if (condition instanceof Condition.Comparison test) {
            return test.difference();
        }
        return condition instanceof FluentComparison test ? test.difference() : null;
    }

    private boolean isUndefined(List<Condition> conditions, List<Variable> variables, int[] binding) {
        for (int i = 0; i < conditions.size() && warning == null && work < MOST_WORK; i++) {
            derivation.refresh(conditions.get(i));
            if (new Reader(variables, binding.clone(), 0).truth(conditions.get(i), true) == Truth.UNDEFINED) {
                return true;
            }
        }
        return false;
    }

    /** Evaluates the conditions of one action, rule or goal. */
    private final class Reader {
        private final List<Variable> variables;
        private final int[] binding;
        private final int depth;

        Reader(List<Variable> variables, int[] binding, int depth) {
            this.variables = variables;
            this.binding = binding;
            this.depth = depth;
        }

        /** The truth of a condition or, if not {@code positive}, of its negation. */
        Truth truth(Condition condition, boolean positive) {
            work++;
            if (condition instanceof Junction junction) {
                boolean all = junction.conjunctive() == positive;
                Truth result = of(all);
                for (int i = 0; i < junction.parts().size() && isOpen(result, all); i++) {
                    result = combine(result, truth(junction.parts().get(i), positive), all);
                }
                return result;
            }
            if (condition instanceof Exists exists) {
                return quantified(exists, 0, exists.positive() != positive);
            }
            if (condition instanceof Literal literal) {
                return isDerivedFromUndefined(literal)
                        ? Truth.UNDEFINED
                        : of(state.holds(literal, binding) == positive);
            }
            Quantity difference = difference(condition);
            if (difference != null && difference.value(binding, state.values) == null) {
                ConditionPrinter printer = new ConditionPrinter(task, variables, binding);
                cause = printer.whyUndefined(difference, state.values);
                lacksValue = printer.lacksValue(difference, state.values);
                return Truth.UNDEFINED;
            }
            boolean holds = condition instanceof FluentComparison test
                    ? test.holds(binding, requireNonNull(state.values))
                    : ((Condition.Check) condition).holds(binding);
            return of(holds == positive);
        }

        /** Binds the variables from an index on. With {@code all}, no binding may satisfy the body. */
        private Truth quantified(Exists exists, int index, boolean all) {
            if (index == exists.variables().size()) {
                return truth(exists.body(), !all);
            }
            Variable variable = exists.variables().get(index);
            Truth result = of(all);
            for (int i = 0; i < variable.type().size() && isOpen(result, all) && work++ < MOST_WORK; i++) {
                binding[variable.slot()] = variable.type().object(i);
                result = combine(result, quantified(exists, index + 1, all), all);
            }
            return result;
        }

        private boolean isDerivedFromUndefined(Literal literal) {
            if (depth == MOST_DEPTH || !comparing.get(literal.predicate().id())) {
                return false;
            }
            for (DerivedRule rule : task.rules()) {
                int[] own = Terms.emptyBinding(rule.variables());
                boolean fits =
                        rule.head().predicate().id() == literal.predicate().id();
                for (int i = 0; fits && i < literal.terms().length; i++) {
                    own[i] = Terms.value(literal.terms()[i], binding);
                    fits = rule.parameters().get(i).type().contains(own[i]);
                }
                if (fits
                        && work < MOST_WORK
                        && new Reader(rule.variables(), own, depth + 1).truth(rule.body(), true) == Truth.UNDEFINED) {
                    return true;
                }
            }
            return false;
        }
    }

    private static Truth of(boolean holds) {
        return holds ? Truth.TRUE : Truth.FALSE;
    }

    /** Whether the parts that follow can still change the truth of a conjunction or a disjunction. */
    private static boolean isOpen(Truth soFar, boolean all) {
        return all ? soFar != Truth.FALSE : soFar == Truth.FALSE;
    }

    private static Truth combine(Truth soFar, Truth next, boolean all) {
        return next == of(all) ? soFar : next;
    }
}

package io.highwater.internal.planning.numeric.task;

import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A ground task with numbers. An operator does not apply where an update that happens is undefined, or where an
 * assignment meets another update of its fluent.
 *
 * @param skeleton its initial facts say nothing of the comparisons
 * @param initialValues for each fluent its value, or null. A fluent that has a value never loses it
 * @param updates for each operator, in order of fluent
 * @param objective what a plan should minimise, in its last state
 */
public record NumericTask(
        SasTask skeleton,
        List<@Nullable Rational> initialValues,
        List<Comparison> comparisons,
        List<List<Update>> updates,
        Formula objective) {
    /** The fluent that counts a plan's steps: PDDL's {@code total-time}. */
    public static final int STEPS = 0;

    /** The same task, with the further goal that the objective is below a bound. */
    public NumericTask withObjectiveBelow(Rational bound) {
        List<Variables.Variable> variables = new ArrayList<>();
        for (int variable = 0; variable < skeleton.variables().count(); variable++) {
            variables.add(skeleton.variables().get(variable));
        }
        Formula margin = Formula.of('-', new Formula.Constant(bound), objective);
        List<Comparison> more = new ArrayList<>(comparisons);
        more.add(new Comparison(margin, Linear.of(margin), true, variables.size(), () -> "a better metric"));
        variables.add(Comparison.VARIABLE);
        IntList initialFacts = new IntArrayList(skeleton.initialFacts());
        initialFacts.add(skeleton.variables().factCount());
        IntList goal = new IntArrayList(skeleton.goal());
        goal.add(skeleton.variables().factCount() + 1);
        SasTask bounded = new SasTask(
                new Variables(variables),
                initialFacts,
                goal,
                skeleton.operators(),
                skeleton.axioms(),
                List.of(),
                false);
        return new NumericTask(bounded, initialValues, more, updates, objective);
    }

    public int fluentCount() {
        return initialValues.size();
    }

    /** The fact that says that a comparison holds. */
    public int factOf(Comparison comparison) {
        return skeleton.variables().fact(comparison.variable(), 1);
    }

    /** A fact as PDDL. */
    public String factText(int fact) {
        Variables variables = skeleton.variables();
        int variable = variables.variableOf(fact);
        if (variables.get(variable).equals(Comparison.VARIABLE)) {
            for (Comparison comparison : comparisons) {
                if (comparison.variable() == variable) {
                    String text = comparison.text().get();
                    return factOf(comparison) == fact ? text : "(not " + text + ")";
                }
            }
        }
        return variables.factName(fact);
    }

    /** Whether there may be a reachable state in which a formula has no value. */
    public boolean mayBeUndefined(Formula formula) {
        for (int fluent : formula.fluents()) {
            if (initialValues.get(fluent) == null) {
                return true;
            }
        }
        return formula.mayDivideByZero();
    }
}

package io.highwater.internal.planning.model;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.PlanWriter;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A plan that has been replayed against its task.
 *
 * @param cost in the task's own units; in a numeric task, the value of the metric
 * @param unitCost whether every operator of the task costs 1
 * @param maximized whether the task asks for the largest value of its metric, and not the least
 */
public record ValidatedPlan(List<String> steps, Rational cost, boolean unitCost, boolean maximized) {
    /** The names of a plan's operators. */
    public static List<String> stepsOf(IntList plan, IntFunction<String> nameOfOperator) {
        List<String> steps = new ArrayList<>(plan.size());
        for (int i = 0; i < plan.size(); i++) {
            steps.add(nameOfOperator.apply(plan.getInt(i)));
        }
        return steps;
    }

    /** The steps that a search has found, with the validator's verdict. One that is not "valid" is a bug, and throws. */
    public static ValidatedPlan of(List<String> steps, Verdict verdict, boolean unitCost, boolean maximized) {
        if (!verdict.valid()) {
            throw new IllegalStateException("the search found an invalid plan: " + verdict.message());
        }
        return new ValidatedPlan(List.copyOf(steps), verdict.cost(), unitCost, maximized);
    }

    /** Fills in the arguments that grounding has left open, and validates the steps against a task without numbers. */
    public static ValidatedPlan ofClassical(LiftedTask task, List<String> steps, boolean unitCost) {
        try {
            List<String> complete = LiftedValidator.complete(task, steps);
            return of(complete, LiftedValidator.validate(task, WrittenPlan.of(complete)), unitCost, false);
        } catch (InputException e) {
            throw new IllegalStateException("a classical task has no numbers that could grow too long", e);
        }
    }

    public boolean isBetterThan(ValidatedPlan other) {
        return cost.compare(other.cost) == (maximized ? 1 : -1);
    }

    /** The content of a plan file. */
    public String text() {
        return PlanWriter.format(steps, cost, unitCost);
    }
}

package io.highwater.internal.planning.model;

import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.PlanWriter;
import io.highwater.internal.planning.plans.Schedule;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A plan that has been replayed against its task, unless it is {@link #unchecked}.
 *
 * @param cost in the task's own units; in a numeric task, the value of the metric
 * @param unitCost whether every operator of the task costs 1
 * @param maximized whether the task asks for the largest value of its metric, and not the least
 * @param warning what the user should know of the plan, or null
 * @param schedule null unless the task is temporal
 */
public record ValidatedPlan(
        List<String> steps,
        Rational cost,
        boolean unitCost,
        boolean maximized,
        @Nullable String warning,
        @Nullable Schedule schedule) {
    /** A sequential plan. */
    public ValidatedPlan(
            List<String> steps, Rational cost, boolean unitCost, boolean maximized, @Nullable String warning) {
        this(steps, cost, unitCost, maximized, warning, null);
    }

    /** The same plan with times. */
    public ValidatedPlan at(Schedule times) {
        return new ValidatedPlan(steps, cost, unitCost, maximized, warning, times);
    }

    /** The names of a plan's operators. Equal steps share one string, so that a long plan takes little room. */
    public static List<String> stepsOf(IntList plan, IntFunction<String> nameOfOperator) {
        Int2IntOpenHashMap firstUse = new Int2IntOpenHashMap();
        firstUse.defaultReturnValue(-1);
        String[] steps = new String[plan.size()];
        for (int i = 0; i < steps.length; i++) {
            int first = firstUse.putIfAbsent(plan.getInt(i), i);
            steps[i] = first < 0 ? nameOfOperator.apply(plan.getInt(i)) : steps[first];
        }
        return List.of(steps);
    }

    /** The steps with the cost that the search gives them, or null if only a replay can fill in their arguments. */
    public static @Nullable ValidatedPlan unchecked(
            List<String> steps, Rational cost, boolean unitCost, boolean maximized) {
        return LiftedValidator.hasPlaceholders(steps)
                ? null
                : new ValidatedPlan(steps, cost, unitCost, maximized, null);
    }

    /** The steps that a search has found, with the validator's verdict. One that is not "valid" is a bug, and throws. */
    public static ValidatedPlan of(List<String> steps, Verdict verdict, boolean unitCost, boolean maximized) {
        if (!verdict.valid()) {
            throw new IllegalStateException("the search found an invalid plan: " + verdict.message());
        }
        return new ValidatedPlan(List.copyOf(steps), verdict.cost(), unitCost, maximized, verdict.warning());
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

    /** Writes the content of a plan file. */
    public void writeTo(Appendable out) throws IOException {
        PlanWriter.write(steps, schedule, cost, unitCost, out);
    }
}

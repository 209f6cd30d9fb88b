package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.grounding.encoding.CostScale;
import io.highwater.internal.planning.input.InputException;
import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.GroundValidator;
import io.highwater.internal.planning.plans.validation.LiftedValidator;
import io.highwater.internal.planning.plans.validation.Verdict;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A ground task as a model.
 *
 * @param lifted the PDDL task that it was ground from, if any. Plans are then validated against that
 */
public record ClassicalModel(SasTask task, @Nullable LiftedTask lifted, CostScale costScale) implements Model {
    /** A task whose operators have their own costs. */
    public ClassicalModel(SasTask task, @Nullable LiftedTask lifted) {
        this(task, lifted, CostScale.NONE);
    }

    @Override
    public boolean hasExactCosts() {
        return costScale.exact();
    }

    @Override
    public SearchTask compile(int threads) {
        return ClassicalSearchTask.of(task, costScale.factor() > 1, threads);
    }

    @Override
    public SearchTask compilePruned(int threads) {
        return ClassicalSearchTask.of(Pruning.of(task, Pruning.THOROUGH), costScale.factor() > 1, Pruning.THOROUGH);
    }

    @Override
    public long cost(IntList plan) {
        return task.operators().cost(plan);
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        Operators operators = task.operators();
        List<String> steps = new ArrayList<>();

        for (int i = 0; i < plan.size(); i++) {
            steps.add(operators.name(plan.getInt(i)));
        }
        Verdict verdict;
        try {
            steps = lifted == null ? steps : LiftedValidator.complete(lifted, steps);
            verdict = lifted == null
                    ? GroundValidator.validate(task, WrittenPlan.of(steps))
                    : LiftedValidator.validate(lifted, WrittenPlan.of(steps));
        } catch (InputException e) {
            throw new IllegalStateException("a classical task has no numbers that could grow too long", e);
        }
        if (!verdict.valid()) {
            throw new IllegalStateException("the search found an invalid plan: " + verdict.message());
        }
        boolean unitCost = costScale.exact();
        for (int o = 0; o < operators.count() && unitCost; o++) {
            unitCost = operators.cost(o) == costScale.factor();
        }
        return new ValidatedPlan(List.copyOf(steps), verdict.cost(), unitCost);
    }
}

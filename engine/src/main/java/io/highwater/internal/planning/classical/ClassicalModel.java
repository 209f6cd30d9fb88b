package io.highwater.internal.planning.classical;

import static java.util.Objects.requireNonNull;

import io.highwater.internal.planning.classical.space.PackedGoalMeter;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.grounding.GroundingResult;
import io.highwater.internal.planning.grounding.encoding.CostScale;
import io.highwater.internal.planning.model.GoalClimb;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.LoadedTask;
import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.pddl.task.LiftedTask;
import io.highwater.internal.planning.pddl.task.NoPlanReason;
import io.highwater.internal.planning.plans.WrittenPlan;
import io.highwater.internal.planning.plans.validation.GroundValidator;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.solver.SolutionPath;
import io.highwater.internal.search.solver.SolverOptions;
import io.highwater.internal.util.Rational;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A ground task as a model.
 *
 * @param lifted the PDDL task that it was ground from, if any. Plans are then validated against that
 */
public record ClassicalModel(SasTask task, @Nullable LiftedTask lifted, CostScale costScale, HeuristicOptions options)
        implements PlanningModel {
    /** A task that was given as SAS+. */
    public ClassicalModel(SasTask task, HeuristicOptions options) {
        this(task, null, CostScale.NONE, options);
    }

    /** A task that has been ground from PDDL. */
    public ClassicalModel(GroundingResult grounding, LiftedTask lifted, HeuristicOptions options) {
        this(grounding.task(), lifted, grounding.costScale(), options);
    }

    /** The model with its size. The reason is null unless grounding has shown that there is no plan. */
    public LoadedTask loaded(@Nullable NoPlanReason unreachableGoal) {
        return new LoadedTask(
                this,
                task.variables().count(),
                task.operators().count(),
                task.axioms().count(),
                unreachableGoal);
    }

    @Override
    public SearchInput compile(SolverOptions search) {
        return ClassicalInput.of(this, search);
    }

    @Override
    public boolean hasExactCosts() {
        return costScale.exact();
    }

    @Override
    public double inUsersUnits(double cost) {
        return cost / (double) costScale.factor();
    }

    @Override
    public long cost(IntList plan) {
        return task.operators().cost(plan);
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        boolean unitCost = hasUnitCosts();
        List<String> steps = steps(plan);
        return lifted == null
                ? ValidatedPlan.of(steps, GroundValidator.validate(task, WrittenPlan.of(steps)), unitCost, false)
                : ValidatedPlan.ofClassical(lifted, steps, unitCost);
    }

    @Override
    public List<String> steps(IntList path) {
        return ValidatedPlan.stepsOf(path, task.operators()::name);
    }

    @Override
    public @Nullable ValidatedPlan uncheckedAnswer(SolutionPath solution) {
        IntList plan = solution.operators();
        Rational cost = requireNonNull(Rational.of(cost(plan)).over(Rational.of(costScale.factor())));
        return costScale.exact() ? ValidatedPlan.unchecked(steps(plan), cost, hasUnitCosts(), false) : null;
    }

    private boolean hasUnitCosts() {
        Operators operators = task.operators();
        boolean unitCost = costScale.exact();
        for (int o = 0; o < operators.count() && unitCost; o++) {
            unitCost = operators.cost(o) == costScale.factor();
        }
        return unitCost;
    }

    @Override
    public Approach climb(Approach nearest) {
        if (task.operators().count() > GoalClimb.MOST_OPERATORS) {
            return nearest;
        }
        PackedTask packed = new PackedTask(task);
        long[] initial = packed.layout().initialState();
        return GoalClimb.from(
                nearest,
                initial,
                packed.newTransitions(),
                new PackedGoalMeter(packed, task.variables()::label),
                initial.length);
    }
}

package io.highwater.internal.planning.lifted;

import io.highwater.internal.planning.model.PlanningModel;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.solver.SearchInput;
import io.highwater.internal.search.solver.SolutionPath;
import io.highwater.internal.search.solver.SolverOptions;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The task ground over some of its objects. Each of its plans is one of the whole task, but it may have none. */
final class PartialModel implements PlanningModel {
    private static final long WORK_LIMIT = 300 * WorkClock.MILLISECOND;

    private final Stages stages;
    private final PlanningModel ground;
    private final boolean unitCosts;

    PartialModel(Stages stages, PlanningModel ground, boolean unitCosts) {
        this.stages = stages;
        this.ground = ground;
        this.unitCosts = unitCosts;
    }

    @Override
    public SearchInput compile(SolverOptions options) {
        return ground.compile(options);
    }

    @Override
    public long cost(IntList plan) {
        return ground.cost(plan);
    }

    @Override
    public boolean hasExactCosts() {
        return ground.hasExactCosts();
    }

    @Override
    public ValidatedPlan validate(IntList plan) {
        return inWholeTask(ground.validate(plan));
    }

    @Override
    public List<String> steps(IntList path) {
        return ground.steps(path);
    }

    @Override
    public @Nullable ValidatedPlan uncheckedAnswer(SolutionPath solution) {
        ValidatedPlan plan = ground.uncheckedAnswer(solution);
        return plan == null ? null : inWholeTask(plan);
    }

    private ValidatedPlan inWholeTask(ValidatedPlan solution) {
        return new ValidatedPlan(solution.steps(), solution.cost(), unitCosts, false, solution.warning());
    }

    @Override
    public boolean isPartial() {
        return true;
    }

    @Override
    public long workLimit() {
        return WORK_LIMIT;
    }

    @Override
    public @Nullable PlanningModel next(SearchOutcome outcome, long work) {
        if (outcome == SearchOutcome.SOLVED) {
            return stages.whole();
        }
        // More objects help a task that has no plan, but not one whose plan is hard to find.
        return outcome == SearchOutcome.EXHAUSTED ? stages.widened() : stages.lifted();
    }
}

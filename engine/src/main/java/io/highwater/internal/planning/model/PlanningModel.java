package io.highwater.internal.planning.model;

import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.solver.Model;
import io.highwater.internal.search.solver.SolutionPath;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A planning task of some kind, as the solver sees it. A solution is a plan in the model's operators, by number. */
public interface PlanningModel extends Model<ValidatedPlan> {
    /** The names of a path's operators. They may have placeholders for arguments that depend on the state. */
    List<String> steps(IntList path);

    /** Goes on from a search's nearest state by a {@link GoalClimb}, if the model allows that. Any thread may call this. */
    default Approach climb(Approach nearest) {
        return nearest;
    }

    /** Null if its steps are the user's. Any thread may call this. */
    default @Nullable Retelling retelling() {
        return null;
    }

    /** Replays a plan against the task as the user wrote it, and names its steps. Any thread may call this.
     *
     * @throws IllegalStateException if it is no plan, which would be a bug
     */
    ValidatedPlan validate(IntList plan);

    @Override
    default ValidatedPlan answer(SolutionPath solution) {
        return validate(solution.operators());
    }

    @Override
    default boolean isBetter(ValidatedPlan plan, ValidatedPlan earlier) {
        return plan.isBetterThan(earlier);
    }

    @Override
    default @Nullable PlanningModel next(SearchOutcome outcome, long work) {
        return null;
    }
}

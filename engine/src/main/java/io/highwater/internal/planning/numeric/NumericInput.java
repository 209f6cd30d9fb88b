package io.highwater.internal.planning.numeric;

import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.numeric.guidance.NumericProblem;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.improvement.NumericShortener;
import io.highwater.internal.planning.numeric.improvement.NumericSubject;
import io.highwater.internal.planning.numeric.improvement.Objective;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.Improvement;
import io.highwater.internal.search.solver.SearchInput;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A numeric task compiled for search. */
record NumericInput(
        NumericModel model, Subgoals subgoals, Objective objective, HeuristicOptions options, boolean isEager)
        implements SearchInput {
    /** Shortening may take this much work, or a share of the search's if that is more. */
    private static final long LEAST_SHORTENING = 4 * WorkClock.MILLISECOND;

    private static final int SHORTENING_SHARE = 5;

    /** The agile search's heuristic counts this much for each step, and as much again for a step of mean cost. */
    private static final int BLEND = 4;

    @Override
    public Problem problem() {
        int blend = isEager ? 0 : BLEND;
        int[] weights = options.realCosts()
                ? objective.weights(NumericSubject.MEAN_WEIGHT, 0)
                : objective.weights(blend, blend);
        return new NumericProblem(subgoals, options.heuristic(), weights, objective.estimatedCosts());
    }

    @Override
    public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        long work = Math.max(LEAST_SHORTENING, clock.now() / SHORTENING_SHARE);
        IntList shorter = new NumericShortener(subgoals.task(), objective, clock).shorten(plan, work);
        if (shorter.size() == plan.size() || !model.passesExactReplay(shorter, clock)) {
            return plan;
        }
        receiver.accept(shorter);
        return shorter;
    }

    @Override
    public Improvement.@Nullable Subject newImprovement(IntList plan) {
        return newSubject(plan, /* wantsProof= */ false);
    }

    @Override
    public Improvement.@Nullable Subject newProof(IntList plan) {
        return newSubject(plan, /* wantsProof= */ true);
    }

    private Improvement.@Nullable Subject newSubject(IntList plan, boolean wantsProof) {
        return objective.canValue(plan)
                ? new NumericSubject(subgoals.task(), objective, plan, model::passesExactReplay, wantsProof)
                : null;
    }
}

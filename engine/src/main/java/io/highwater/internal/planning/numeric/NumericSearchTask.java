package io.highwater.internal.planning.numeric;

import io.highwater.internal.planning.classical.improvement.Improvement;
import io.highwater.internal.planning.model.AgileInput;
import io.highwater.internal.planning.model.EagerInput;
import io.highwater.internal.planning.model.HeuristicOptions;
import io.highwater.internal.planning.model.ImprovementInput;
import io.highwater.internal.planning.model.Model;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.planning.numeric.guidance.NumericProblem;
import io.highwater.internal.planning.numeric.heuristics.Subgoals;
import io.highwater.internal.planning.numeric.improvement.Elimination;
import io.highwater.internal.planning.numeric.improvement.NumericSubject;
import io.highwater.internal.planning.numeric.improvement.Objective;
import io.highwater.internal.search.GuidedProblem;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A numeric task compiled for search. */
record NumericSearchTask(Model model, Subgoals subgoals, Objective objective) implements SearchTask {
    /** Shortening may take this much work, or a share of the search's if that is more. */
    private static final long LEAST_SHORTENING = 4 * WorkClock.MILLISECOND;

    private static final int SHORTENING_SHARE = 5;

    /** The agile search's heuristic counts this much for each step, and as much again for a step of mean cost. */
    private static final int BLEND = 4;

    @Override
    public EagerInput forEagerSearch(HeuristicOptions options) {
        int[] weights =
                options.realCosts() ? objective.weights(NumericSubject.MEAN_WEIGHT, 0) : objective.weights(0, 0);
        Problem problem = guided(options, weights).unguided();
        return () -> problem;
    }

    @Override
    public AgileInput forAgileSearch(HeuristicOptions options, boolean landmarks) {
        GuidedProblem problem = guided(
                options,
                options.realCosts()
                        ? objective.weights(NumericSubject.MEAN_WEIGHT, 0)
                        : objective.weights(BLEND, BLEND));
        return new AgileInput() {
            @Override
            public GuidedProblem problem() {
                return problem;
            }
        };
    }

    private NumericProblem guided(HeuristicOptions options, int[] weights) {
        return new NumericProblem(subgoals, options.heuristic(), weights);
    }

    @Override
    public IntList shorten(IntList plan, WorkClock clock, Consumer<IntList> receiver) {
        long work = Math.max(LEAST_SHORTENING, clock.now() / SHORTENING_SHARE);
        IntList shorter = new Elimination(subgoals.task(), objective, clock).shorten(plan, work);
        if (shorter.size() == plan.size() || !model.passesExactReplay(shorter)) {
            return plan;
        }
        receiver.accept(shorter);
        return shorter;
    }

    @Override
    public @Nullable ImprovementInput forImprovement(IntList plan, HeuristicOptions options) {
        if (!objective.canValue(plan)) {
            return null;
        }
        Improvement.Subject subject = new NumericSubject(subgoals.task(), objective, plan, model::passesExactReplay);
        return () -> subject;
    }
}

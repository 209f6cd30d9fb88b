package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.heuristics.PrunedEvaluator;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.Transitions;
import org.jspecify.annotations.Nullable;

/** A planning task and a heuristic, as the search sees them. */
public record PlanningProblem(
        PackedTask task, Heuristics heuristics, @Nullable DeadEnds deadEnds) implements Problem {
    /** Without a test for dead ends beyond the heuristic's own. */
    public PlanningProblem(PackedTask task, Heuristics heuristics) {
        this(task, heuristics, null);
    }

    @Override
    public int stateWords() {
        return task.layout().words();
    }

    @Override
    public long[] initialState() {
        return task.layout().initialState();
    }

    @Override
    public Transitions newTransitions() {
        return task.newTransitions();
    }

    @Override
    public Evaluator newEvaluator() {
        Evaluator evaluator = heuristics.newEvaluator();
        return deadEnds == null || !deadEnds.canFire() ? evaluator : new PrunedEvaluator(evaluator, task, deadEnds);
    }
}

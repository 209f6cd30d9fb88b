package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.model.EagerInput;
import io.highwater.internal.search.Problem;

/** A ground task and its heuristic, for an eager search. */
record ClassicalEagerInput(ClassicalSearchTask task, Heuristics heuristics) implements EagerInput {
    @Override
    public Problem problem() {
        heuristics.awaitTables();
        return new PlanningProblem(task.packed(), heuristics, task.deadEnds());
    }

    @Override
    public void close() {
        heuristics.close();
    }
}

package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.pruning.mutexes.DeadEnds;
import io.highwater.internal.planning.model.AgileInput;
import io.highwater.internal.planning.model.SearchTask;
import io.highwater.internal.search.GuidedProblem;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import org.jspecify.annotations.Nullable;

/** A ground task with its guidance and its pruning, for the agile search. */
final class ClassicalAgileInput implements AgileInput {
    private final Heuristics heuristics;
    private final BackgroundPruning pruning;
    private final ClassicalProblem problem;

    /** It closes the heuristics, also if it cannot be made. */
    ClassicalAgileInput(ClassicalSearchTask task, Heuristics heuristics, boolean landmarks) {
        this.heuristics = heuristics;
        try {
            pruning = new BackgroundPruning(task);
            problem = new ClassicalProblem(task.packed(), heuristics, landmarks);
            DeadEnds deadEnds = task.deadEnds();
            if (deadEnds != null) {
                problem.setDeadEnds(deadEnds);
            }
        } catch (RuntimeException | Error e) {
            heuristics.close();
            throw e;
        }
    }

    @Override
    public GuidedProblem problem() {
        heuristics.awaitTables();
        return problem;
    }

    @Override
    public Job newPruning(Environment environment, boolean symmetries, Runnable stop) {
        return pruning.start(problem, environment, symmetries, stop);
    }

    @Override
    public @Nullable SearchTask worthRestarting() {
        return pruning.worthRestarting();
    }

    @Override
    public void close() {
        try (heuristics) {
            pruning.close();
        }
    }
}

package io.highwater.internal.search.solver;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.PathEditor;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** The model of a plain problem. Its answer is the path itself, with its states. */
public class ProblemModel implements Model<SolutionPath> {
    private final Problem problem;

    public ProblemModel(Problem problem) {
        this.problem = problem;
    }

    @Override
    public SearchInput compile(SolverOptions options) {
        return () -> problem;
    }

    @Override
    public long cost(IntList solution) {
        return newEditor().cost(solution);
    }

    @Override
    public SolutionPath answer(SolutionPath solution) {
        IntList operators = solution.operators();
        return solution.states().isEmpty()
                ? new SolutionPath(operators, List.of(newEditor().statesAlong(operators)))
                : solution;
    }

    private PathEditor newEditor() {
        return new PathEditor(problem, new WorkClock());
    }
}

package io.highwater.internal.search.bounded;

import io.highwater.internal.search.Evaluator;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.kit.tree.WorkerContext;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** A solution of any problem whose h estimates cost, with the {@link CommonMethods}. */
public final class ProblemSubject implements Improvement.Subject {
    private final Problem problem;
    private final IntList solution;
    private final CommonMethods methods;

    public ProblemSubject(Problem problem, IntList solution) {
        this.problem = problem;
        this.solution = solution;
        methods = new CommonMethods(problem);
    }

    @Override
    public IntList solution() {
        return solution;
    }

    @Override
    public long cost(IntList path) {
        return new PathEditor(problem, new WorkClock()).cost(path);
    }

    @Override
    public List<Job> methods(ImprovementContext worker) {
        PathEditor editor = new PathEditor(problem, worker.clock);
        long meanStep = editor.cost(solution) / Math.max(1, solution.size());
        int typicalStep = (int) Math.max(1, Math.min(Evaluator.MAX_H, meanStep));
        BeamContext context =
                new BeamContext(new WorkerContext(problem, worker.statistics, worker.clock), editor, 1, typicalStep);
        return methods.join(worker, context, context, new Shapes(worker.random));
    }
}

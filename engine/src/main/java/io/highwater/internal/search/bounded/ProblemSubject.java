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
import java.util.ArrayList;
import java.util.List;

/** A solution of any problem whose h estimates cost, with the methods that need only the contract. */
public record ProblemSubject(Problem problem, IntList solution) implements Improvement.Subject {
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
        return commonMethods(worker, context, context, new Shapes(worker.random));
    }

    /**
     * Beams and neighbourhoods on every worker, weighted A* on the first, and A* on the last.
     *
     * @param bySteps the same problem with an h that counts steps, if there is one, for some of the beams
     */
    public static List<Job> commonMethods(
            ImprovementContext worker, BeamContext byCost, BeamContext bySteps, Shapes shapes) {
        List<Job> methods = new ArrayList<>();
        methods.add(new Beams(worker, worker, byCost, bySteps, shapes, Beams.USUAL_SHARE));
        methods.add(new Neighbourhoods(worker, byCost.editor()));
        if (worker.isFirstWorker()) {
            methods.add(new WeightedRestarts(worker, byCost.worker(), byCost.scale(), worker, /* proves= */ true));
        }
        if (worker.isLastWorker()) {
            methods.add(new Proof(worker, byCost.worker().problem));
        }
        return methods;
    }
}

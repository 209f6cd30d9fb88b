package io.highwater.internal.search.bounded;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.kit.portfolio.Job;
import java.util.List;

/** The methods that need only the contract: beams, neighbourhoods, weighted A* and A*. This is what their workers share. */
public final class CommonMethods {
    private final Beams beams = new Beams();
    private final WeightedRestarts restarts;
    private final Proof proof;

    public CommonMethods(Problem problem) {
        restarts = new WeightedRestarts(problem, /* proves= */ true);
        proof = new Proof(problem, null);
    }

    /**
     * Makes one worker's methods.
     *
     * @param bySteps the same problem with an h that counts steps, if there is one, for some of the beams
     */
    public List<Job> join(ImprovementContext worker, BeamContext byCost, BeamContext bySteps, Shapes shapes) {
        return List.of(
                beams.join(worker, worker, byCost, bySteps, shapes, Beams.USUAL_SHARE),
                new Neighbourhoods(worker, byCost.editor()),
                restarts.join(worker, byCost.worker(), byCost.scale(), worker),
                proof.amongOthers(worker, worker));
    }
}

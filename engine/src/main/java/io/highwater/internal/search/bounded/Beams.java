package io.highwater.internal.search.bounded;

import io.highwater.internal.search.Target;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.BeamTrial;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.kit.portfolio.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** Searches the whole problem with one {@link Beam} after another, each wider than the last. */
public final class Beams implements Job {
    /** The share of the work that beams get where they are the main way to a cheaper solution. */
    static final double USUAL_SHARE = 3;

    private static final int FIRST_WIDTH = 48;
    private static final double GROWTH = 1.2;

    private final ImprovementContext worker;
    private final Target target;
    private final BeamContext byCost;
    private final BeamContext bySteps;
    private final Shapes shapes;
    private final double share;
    private double width = FIRST_WIDTH;
    private @Nullable BeamTrial trial;

    /**
     * Prepares the method.
     *
     * @param target has its bound in the costs of the contexts' problem
     * @param bySteps for the flat shapes. It may be {@code byCost}
     */
    public Beams(
            ImprovementContext worker,
            Target target,
            BeamContext byCost,
            BeamContext bySteps,
            Shapes shapes,
            double share) {
        this.worker = worker;
        this.target = target;
        this.byCost = byCost;
        this.bySteps = bySteps;
        this.shapes = shapes;
        this.share = share;
    }

    @Override
    public boolean step() {
        if (trial == null) {
            Shapes.Draw draw = shapes.draw();
            BeamTrial.Parameters parameters = new BeamTrial.Parameters(
                    target.bound(), worker.bestSolution().size(), (int) width, worker::claimRoom);
            trial = new BeamTrial(draw.shape().flat() ? bySteps : byCost, parameters, shapes, draw, worker.random);
        }
        if (!trial.step()) {
            IntList found = trial.finish();
            if (found != null) {
                target.offer(found);
            }
            trial = null;
            width = Math.min(Integer.MAX_VALUE, width * GROWTH);
        }
        return true;
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public void close() {
        trial = null;
        width = Math.max(FIRST_WIDTH, width / 2);
    }
}

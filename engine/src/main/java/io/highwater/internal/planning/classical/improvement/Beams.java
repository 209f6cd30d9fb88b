package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.improvement.search.Beam;
import io.highwater.internal.search.kit.portfolio.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** Searches the whole task with one {@link Beam} after another, each wider than the last. */
final class Beams implements Job {
    private static final int FIRST_WIDTH = 48;
    private static final double GROWTH = 1.2;

    private final MethodContext context;
    private double width = FIRST_WIDTH;
    private @Nullable BeamTrial trial;

    Beams(MethodContext context) {
        this.context = context;
    }

    @Override
    public boolean step() {
        if (trial == null) {
            Shapes.Draw draw = context.longShapes.draw();
            BeamTrial.Parameters parameters = new BeamTrial.Parameters(
                    context.worker.bound(), context.worker.bestPlan().size(), (int) width, context.worker.room());
            trial = new BeamTrial(
                    draw.shape().flat() ? context.flat : context.weighted,
                    parameters,
                    context.longShapes,
                    draw,
                    context.random);
        }
        if (!trial.step()) {
            IntList plan = trial.finish();
            if (plan != null) {
                context.worker.offer(plan);
            }
            trial = null;
            width = Math.min(Integer.MAX_VALUE, width * GROWTH);
        }
        return true;
    }

    @Override
    public double share() {
        return 3;
    }

    @Override
    public void close() {
        trial = null;
        width = Math.max(FIRST_WIDTH, width / 2);
    }
}

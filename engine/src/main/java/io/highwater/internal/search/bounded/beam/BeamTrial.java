package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.ActionElimination;
import io.highwater.internal.search.bounded.path.PathEditor;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Beam} of some shape against a cost to beat, for any number of workers. It accepts solutions up to {@link #SLACK}
 * dearer, since {@link ActionElimination} often removes the excess, and since a near miss still tells {@link Shapes} how good
 * the shape is.
 */
public final class BeamTrial implements Target {
    /** The share by which a solution may cost more than the one to beat. */
    private static final double SLACK = 0.25;

    private static final long SHORTENING_WORK = 40 * WorkClock.MILLISECOND;

    private static final int LEAST_PATIENCE = 16;

    /**
     * What to beat, and how hard to try.
     *
     * @param steps of the solution to beat
     * @param width about the states of a layer
     * @param room given the bytes of heap that the beam has come to need, says how many it may have. Any worker may ask
     */
    public record Parameters(long cost, int steps, int width, LongUnaryOperator room) {}

    private record Found(@Nullable IntList solution, double cost) {}

    public final Shapes.Draw draw;

    private final long toBeat;
    private final Beam<GuidedSpace.Node> beam;
    private final AtomicReference<Found> found;

    public BeamTrial(BeamContext context, Parameters parameters, Shapes.Draw draw, SplittableRandom random) {
        this.draw = draw;
        toBeat = parameters.cost();
        found = new AtomicReference<>(new Found(null, (double) (toBeat + 1 + (long) (SLACK * (double) toBeat))));
        // Free operators can make a cheaper solution longer.
        int depth = 2 * parameters.steps() + 8;
        long bytes = GuidedSpace.bytesPerWidth(context.worker().problem, depth);
        int width = parameters.width();
        Beam.Size size = draw.shape().triesAllMoves()
                ? new Beam.Size(width, /* countsSuccessors= */ true, Math.max(depth, width), Integer.MAX_VALUE, 0)
                : new Beam.Size(width, /* countsSuccessors= */ true, depth, LEAST_PATIENCE + depth / 8, 0);
        beam = new Beam<>(
                size,
                1,
                new GuidedSpace(context, draw.shape(), random).root(),
                nodes -> parameters.room().applyAsLong(nodes * bytes) / bytes);
    }

    public Beam<?> beam() {
        return beam;
    }

    /** Makes a worker's part in the beam. The context is that worker's, and suits the shape. */
    public BeamWorker<?> join(BeamContext context, SplittableRandom random) {
        return new BeamWorker<>(
                beam, new GuidedSpace(context, draw.shape(), random), this, context.worker().statistics);
    }

    /** Returns the solution that it came to, if that costs no more than the one to beat. One worker calls this, at the end. */
    public @Nullable IntList finish(PathEditor editor, Shapes shapes) {
        IntList raw = best().solution();
        IntList solution = raw == null
                ? null
                : new ActionElimination(editor)
                        .shorten(raw, ActionElimination.SUBSTITUTIONS, editor.clock.now() + SHORTENING_WORK);
        long cost = solution == null ? Long.MAX_VALUE : editor.cost(solution);
        shapes.record(draw, cost, toBeat);
        return cost <= toBeat ? solution : null;
    }

    private Found best() {
        return Objects.requireNonNull(found.get());
    }

    @Override
    public double bound() {
        return best().cost();
    }

    @Override
    public void offer(IntList solution, double cost) {
        found.accumulateAndGet(new Found(solution, cost), (old, next) -> next.cost() < old.cost() ? next : old);
    }
}

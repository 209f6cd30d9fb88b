package io.highwater.internal.search.bounded.beam;

import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.ActionElimination;
import io.highwater.internal.search.bounded.path.PathEditor;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link Beam} against a cost to beat. It accepts solutions up to {@link #SLACK} dearer, since
 * {@link ActionElimination} often removes the excess, and since a near miss still tells {@link Shapes} how good the
 * beam's shape is.
 */
public final class BeamTrial implements Target {
    /** The share by which a solution may cost more than the one to beat. */
    private static final double SLACK = 0.25;

    private static final long SHORTENING_WORK = 40 * WorkClock.MILLISECOND;

    private final PathEditor editor;
    private final Shapes shapes;
    private final Shapes.Draw draw;
    private final long toBeat;
    private final Beam beam;
    private long bound;
    private @Nullable IntList found;

    /**
     * What to beat, and how hard to try.
     *
     * @param steps of the solution to beat
     * @param room as in {@link Beam.Size}
     */
    public record Parameters(long cost, int steps, int width, LongUnaryOperator room) {}

    public BeamTrial(
            BeamContext context, Parameters parameters, Shapes shapes, Shapes.Draw draw, SplittableRandom random) {
        this.shapes = shapes;
        this.draw = draw;
        editor = context.editor();
        toBeat = parameters.cost();
        bound = toBeat + 1 + (long) (SLACK * (double) toBeat);
        Beam.Size size = new Beam.Size(parameters.width(), Beam.depthFor(parameters.steps()), parameters.room());
        beam = new Beam(context, this, draw.shape(), size, random);
    }

    /** Does a little of the search, and returns false once it is over. */
    public boolean step() {
        return beam.step();
    }

    /** Returns the solution that it came to, if that costs no more than the one to beat. Call it once, at the end. */
    public @Nullable IntList finish() {
        IntList solution = found == null
                ? null
                : new ActionElimination(editor)
                        .shorten(found, ActionElimination.SUBSTITUTIONS, editor.clock.now() + SHORTENING_WORK);
        long cost = solution == null ? Long.MAX_VALUE : editor.cost(solution);
        shapes.record(draw, cost, toBeat);

        return cost <= toBeat ? solution : null;
    }

    @Override
    public long bound() {
        return bound;
    }

    @Override
    public void offer(IntList solution) {
        found = solution;
        bound = editor.cost(solution);
    }
}

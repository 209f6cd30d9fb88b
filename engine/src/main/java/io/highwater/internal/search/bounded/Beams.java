package io.highwater.internal.search.bounded;

import io.highwater.internal.concurrent.Relay;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.BeamTrial;
import io.highwater.internal.search.bounded.beam.BeamWorker;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.portfolio.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** Searches the whole problem with one {@link BeamTrial} after another, on all workers, each of a new shape and wider. */
public final class Beams {
    /** The share of the work that beams get where they are the main way to a cheaper solution. */
    static final double USUAL_SHARE = 3;

    private static final int FIRST_WIDTH = 48;
    private static final double GROWTH = 1.2;

    /** One in so many beams tries all moves, which makes the method complete. */
    private static final int PERIOD = 8;

    private record Attempt(BeamTrial trial, int number) {}

    private final Relay<Attempt> attempts =
            new Relay<>(attempt -> attempt.trial().beam().abandon());

    /**
     * Makes a worker's part in the method.
     *
     * @param target has its bound in the costs of the contexts' problem
     * @param bySteps for the flat shapes. It may be {@code byCost}
     */
    public Job join(
            ImprovementContext context,
            Target target,
            BeamContext byCost,
            BeamContext bySteps,
            Shapes shapes,
            double share) {
        return new SharedMethod<>(context, attempts) {
            private @Nullable BeamWorker<?> part;

            @Override
            Attempt next(@Nullable Attempt last) {
                int number = last == null ? 1 : last.number() + 1;
                Shapes.Draw drawn = shapes.draw();
                Shapes.Draw draw = number % PERIOD == 0 ? drawn.withAllMoves() : drawn;
                BeamTrial.Parameters parameters = new BeamTrial.Parameters(
                        (long) target.bound(),
                        context.bestSolution().size(),
                        last == null ? FIRST_WIDTH : widthAfter(last.trial().beam()),
                        context.room());
                return new Attempt(new BeamTrial(contextFor(draw), parameters, draw, context.random), number);
            }

            private BeamContext contextFor(Shapes.Draw draw) {
                return draw.shape().flat() ? bySteps : byCost;
            }

            @Override
            Job join(Attempt attempt) {
                part = attempt.trial().join(contextFor(attempt.trial().draw), context.random);
                return part;
            }

            @Override
            boolean afterStep(Attempt attempt, boolean worked) {
                BeamTrial trial = attempt.trial();
                Beam.Summary summary = trial.beam().summary();
                if (summary != null && part != null && part.hasEndedBeam()) {
                    PathEditor editor = contextFor(trial.draw).editor();
                    IntList found = trial.finish(editor, shapes);
                    if (found != null) {
                        target.offer(found, (double) editor.cost(found));
                    }
                    context.conclude(target, Math.min(summary.course().lowestDropped(), target.bound()));
                }
                return summary != null;
            }

            @Override
            public double share() {
                return share;
            }

            @Override
            public void close() {
                part = null;
                super.close();
            }
        };
    }

    /** Wider if the last was full, and narrower if it was given up for lack of memory. */
    private static int widthAfter(Beam<?> last) {
        Beam.Summary summary = last.summary();
        double width = summary == null
                ? 0.5 * last.size.width()
                : summary.width() * (summary.course().wasFull() ? GROWTH : 1);
        return (int) Math.max(FIRST_WIDTH, width);
    }
}

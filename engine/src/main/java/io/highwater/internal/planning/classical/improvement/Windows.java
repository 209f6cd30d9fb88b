package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.beam.Beam;
import io.highwater.internal.search.bounded.beam.BeamContext;
import io.highwater.internal.search.bounded.beam.BeamTrial;
import io.highwater.internal.search.bounded.beam.BeamWorker;
import io.highwater.internal.search.bounded.beam.Shapes;
import io.highwater.internal.search.bounded.path.Trajectory;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Plans {@link Window}s of about one size anew, with {@link Beam}s, at random places in random orders of the best plan.
 * Windows are independent of each other, so every worker does this.
 */
final class Windows implements Job {
    /** The choices of how many random operators add their variables to a window. */
    private static final int[] WIDENINGS = {0, 1, 2, 4, 8, 32};

    private static final int NARROWEST = 32;

    /** Windows of more steps than this share their {@link Shapes} with the beams through the whole task. */
    private static final int LONGEST_SHORT = 32;

    /**
     * The most beams for one window. Each is twice as wide as the last, until one gains or they have taken as long as
     * preparing the window did.
     */
    private static final int MOST_BEAMS = 4;

    /** The work of preparing a window: for each of the task's operators, and each variable, precondition and effect kept. */
    private static final long WORK_PER_OPERATOR = 10;

    private static final long WORK_PER_KEPT_PART = 400;

    private final ImprovementContext worker;
    private final StripsEditor editor;
    private final WeightedFf byCost;
    private final WeightedFf bySteps;
    private final int steps;
    private final Shapes shapes;
    private @Nullable WindowSearch search;

    /** The windows in a row that have gained nothing. The more, the wider the beams. */
    private int failures;

    /**
     * Its windows have between {@code steps / 2} and {@code steps} steps.
     *
     * @param longShapes those of the beams through the whole task
     */
    Windows(
            ImprovementContext worker,
            StripsEditor editor,
            WeightedFf byCost,
            WeightedFf bySteps,
            Shapes longShapes,
            int steps) {
        this.worker = worker;
        this.editor = editor;
        this.byCost = byCost;
        this.bySteps = bySteps;
        this.steps = steps;
        shapes = steps > LONGEST_SHORT ? longShapes : new Shapes(worker.random);
    }

    @Override
    public boolean step() {
        if (search == null) {
            search = new WindowSearch();
        } else if (!search.step()) {
            search = null;
        }
        return true;
    }

    @Override
    public boolean tryPause() {
        return search == null;
    }

    /** One window, in the order of the plan that it was cut from, and its search. */
    private final class WindowSearch {
        private final Trajectory plan;
        private final int from;
        private final int to;
        private final Window window;
        private final BeamContext windowContext;
        private final boolean flat;
        private final long searchUntil;
        private BeamTrial trial;
        private BeamWorker<?> beam;
        private int width;
        private int beams;

        WindowSearch() {
            long start = worker.clock.now();
            worker.statistics.setActivity(Activity.GENERATING);
            SplittableRandom random = worker.random;
            IntList best = worker.bestSolution();
            int length = Math.min(best.size(), random.nextInt(steps / 2, steps) + 1);
            // Drawing beyond the ends gives the first and last steps as many windows as the others.
            int drawn = random.nextInt(best.size() + 1) - length / 2;
            from = Math.max(0, Math.min(best.size() - length, drawn));
            to = from + length;
            plan = editor.shuffle(best, from + length / 2, length, random);
            window = new Window(editor.replay, plan, from, to, WIDENINGS[random.nextInt(WIDENINGS.length)], random);

            Shapes.Draw draw = shapes.draw();
            flat = draw.shape().flat();
            windowContext = (flat ? bySteps : byCost).forPart(window.task()).contextFor(worker);
            Operators kept = window.task().operators();
            worker.clock.charge(
                    WORK_PER_OPERATOR * editor.task.task().operators().count()
                            + WORK_PER_KEPT_PART
                                    * (kept.firstPrecondition(kept.count())
                                            + kept.firstEffect(kept.count())
                                            + editor.task.task().variables().count()));
            searchUntil = 2 * worker.clock.now() - start;
            width = NARROWEST * (2 + random.nextInt(2 + failures / 2));
            trial = newTrial(draw);
            beam = trial.join(windowContext, random);
        }

        private BeamTrial newTrial(Shapes.Draw draw) {
            beams++;
            BeamTrial.Parameters parameters =
                    new BeamTrial.Parameters(plan.cost(from, to), to - from, width, worker.room());
            return new BeamTrial(windowContext, parameters, draw, worker.random);
        }

        /** Returns false once it is done. */
        boolean step() {
            if (beam.step()) {
                return true;
            }
            IntList found = trial.finish(windowContext.editor(), shapes);
            double before = worker.gains();
            if (found != null) {
                offer(window.original(found));
            }
            boolean gained = worker.gains() > before;
            if (gained || beams == MOST_BEAMS || worker.clock.now() >= searchUntil) {
                failures = gained ? failures / 2 : failures + 1;
                return false;
            }
            width *= 2;
            trial = newTrial(shapes.draw(flat));
            beam = trial.join(windowContext, worker.random);
            return true;
        }

        /** Offers the plan with other steps in the window, and carries that over if the best has changed meanwhile. */
        private void offer(IntList others) {
            if (worker.bestCost() == plan.cost(0, plan.length())) {
                worker.offer(plan.replaced(from, to, others));
            } else if (editor.cost(others) < plan.cost(from, to)) {
                worker.offer(plan.replaced(from, to, others));
                IntList spliced = Splice.apply(editor.replay, worker.bestSolution(), plan.steps(from, to), others);
                if (spliced != null) {
                    worker.offer(spliced);
                }
            }
        }
    }

    /** Small once even the shortest window spans the plan, since all windows are then the same. */
    @Override
    public double share() {
        return steps / 2 < worker.bestSolution().size() ? 1 : 0.1;
    }

    @Override
    public void close() {
        search = null;
    }
}

package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.planning.classical.improvement.plan.ActionElimination;
import io.highwater.internal.planning.classical.improvement.plan.Reordering;
import io.highwater.internal.planning.classical.improvement.plan.Replay;
import io.highwater.internal.planning.classical.improvement.plan.Splice;
import io.highwater.internal.planning.classical.improvement.plan.Trajectory;
import io.highwater.internal.planning.classical.improvement.search.BeamContext;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.search.WorkClock;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** What one worker's methods for a ground task share: scratch objects for searching and for changing plans. */
final class MethodContext {
    final ClassicalSubject subject;
    final ImprovementContext worker;
    final PackedTask task;
    final WorkClock clock;
    final SplittableRandom random;
    final BeamContext weighted;
    final BeamContext flat;

    /** For the beams through the whole task and through long windows. */
    final Shapes longShapes;

    final Replay replay;
    final Reordering reordering;
    final ActionElimination elimination;

    MethodContext(ClassicalSubject subject, ImprovementContext worker) {
        this.subject = subject;
        this.worker = worker;
        clock = worker.clock;
        random = worker.random;
        task = subject.weighted().task();
        weighted = new BeamContext(subject.weighted(), worker.statistics, clock);
        flat = subject.flat().equals(subject.weighted())
                ? weighted
                : new BeamContext(subject.flat(), worker.statistics, clock);
        longShapes = new Shapes(random);
        replay = new Replay(task, clock);
        reordering = new Reordering(replay, random);
        elimination = new ActionElimination(task, clock);
    }

    /** Offers the plan with other steps between two positions, and carries that over if the best has changed meanwhile. */
    void offer(Trajectory plan, int from, int to, IntList others) {
        if (worker.bound() == plan.cost(0, plan.length())) {
            worker.offer(plan.replaced(from, to, others));
        } else if (task.task().operators().cost(others) < plan.cost(from, to)) {
            worker.offer(plan.replaced(from, to, others));
            IntList spliced = Splice.apply(replay, worker.bestPlan(), plan.steps(from, to), others);
            if (spliced != null) {
                worker.offer(spliced);
            }
        }
    }
}

package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.ImprovementContext;
import io.highwater.internal.search.bounded.path.ActionElimination;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.statistics.Activity;
import it.unimi.dsi.fastutil.ints.IntList;

/** Reorders the best plan and runs {@link ActionElimination} on it: steps that have become neighbours may now cancel out. */
final class Rearrangements implements Job {
    private static final long MOST_WORK = 80 * WorkClock.MILLISECOND;

    private final ImprovementContext worker;
    private final PathEditor editor;
    private final ActionElimination elimination;

    Rearrangements(ImprovementContext worker, PathEditor editor) {
        this.worker = worker;
        this.editor = editor;
        elimination = new ActionElimination(editor);
    }

    @Override
    public boolean step() {
        worker.statistics.setActivity(Activity.GENERATING);
        IntList best = worker.bestSolution();
        IntList plan = editor.shuffle(best, 0, best.size(), worker.random).steps(0, best.size());
        int substitutions = worker.random.nextInt(2 * ActionElimination.SUBSTITUTIONS + 1);
        worker.offer(elimination.shorten(plan, substitutions, worker.clock.now() + MOST_WORK));
        return true;
    }

    @Override
    public double share() {
        return 0.4;
    }
}

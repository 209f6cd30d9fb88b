package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.pruning.counting.Counting;
import io.highwater.internal.planning.classical.pruning.mutexes.Budget;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.model.Technique;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.kit.portfolio.BackgroundJob;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import org.jspecify.annotations.Nullable;

/**
 * Prunes a task beside its agile search. Counting is there from the start, if there are many goals. h<sup>2</sup> runs on a
 * thread of its own, and only once the search has stalled or met many dead ends, so a task that needs no pruning pays nothing
 * for it. The search then gets its dead ends. If it removes many operators, which changes the heuristic, the search is
 * stopped, to start again on the pruned task.
 */
final class BackgroundPruning implements AutoCloseable {
    /** The budget of h<sup>2</sup>, in its own units of work. */
    private static final long PAIRS_WORK = 3 * Pruning.WORK_PER_SECOND;

    /** The share of the operators whose removal is worth a new start. */
    private static final double WORTH_RESTARTING = 0.05;

    /** The most heap for h<sup>2</sup>. */
    private static final long MOST_BYTES = 512 << 20;

    /** With fewer goals, counting waits for h<sup>2</sup>: most such searches end before it would pay. */
    private static final int GOALS_FOR_COUNTING = 6;

    private final ClassicalInput searched;
    private final SasTask task;
    private @Nullable BackgroundJob job;

    private volatile @Nullable ClassicalInput result;

    BackgroundPruning(ClassicalInput searched) {
        this.searched = searched;
        task = searched.packed().task();
    }

    Job start(ClassicalProblem problem, Environment environment, Runnable stop) {
        if (task.goal().size() >= GOALS_FOR_COUNTING) {
            problem.setCounting(findCounting());
        }
        job = new BackgroundJob(
                "highwater-pruning",
                environment.clock(0),
                environment.isRepeatable(),
                self -> analyse(self, problem, environment, stop));
        return job;
    }

    /** What the thread does. */
    private void analyse(BackgroundJob self, ClassicalProblem problem, Environment environment, Runnable stop) {
        try {
            if (task.goal().size() < GOALS_FOR_COUNTING) {
                Counting counting = findCounting();
                self.report(() -> problem.setCounting(counting));
            }
            if (searched.deadEnds() == null && !isTooSlowForPairs() && fitsInHeap(environment)) {
                prune(self, problem, stop);
            }
        } catch (OutOfMemoryError e) {
            environment.warnOfShortage();
        }
    }

    private @Nullable Counting findCounting() {
        return Technique.COUNTING.isOn() ? Counting.of(task) : null;
    }

    private boolean fitsInHeap(Environment environment) {
        long bytes = Pruning.bytesFor(task);
        return bytes <= MOST_BYTES && environment.grantHeap(bytes, MOST_BYTES, 1) == bytes;
    }

    private void prune(BackgroundJob self, ClassicalProblem problem, Runnable stop) {
        Pruning pruning = Pruning.of(task, new Budget(PAIRS_WORK, self::reach));
        self.reach(pruning.work());
        int removed = task.operators().count() - pruning.task().operators().count();
        if (pruning.isUnsolvable()
                || removed > WORTH_RESTARTING * task.operators().count()) {
            ClassicalInput smaller = searched.after(pruning, PAIRS_WORK);
            self.report(() -> {
                result = smaller;
                stop.run();
            });
        } else {
            self.report(() -> problem.setDeadEnds(pruning.deadEnds()));
        }
    }

    /** Whether one look at each operator would use up most of the budget. */
    private boolean isTooSlowForPairs() {
        long rowWords = task.variables().factCount() / Long.SIZE;
        return rowWords * task.operators().firstPrecondition(task.operators().count()) > PAIRS_WORK / 2;
    }

    /** The pruned task that the search was stopped for, if it was. */
    @Nullable
    ClassicalInput worthRestarting() {
        return result;
    }

    @Override
    public void close() {
        if (job != null) {
            job.join();
        }
    }
}

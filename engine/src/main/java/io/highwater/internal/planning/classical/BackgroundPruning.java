package io.highwater.internal.planning.classical;

import io.highwater.internal.planning.classical.guidance.ClassicalProblem;
import io.highwater.internal.planning.classical.pruning.Budget;
import io.highwater.internal.planning.classical.pruning.counting.Counting;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.classical.pruning.symmetry.Symmetries;
import io.highwater.internal.planning.classical.pruning.symmetry.SymmetryFilter;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.StateView;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.kit.portfolio.BackgroundJob;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Analyses a task beside its agile search, on a thread of its own, from the moment that the search first stalls or has met many dead ends. So a task
 * that needs no pruning pays nothing for it. The search gets h<sup>2</sup>'s dead ends, and then the task's symmetries,
 * as it goes. If h<sup>2</sup> removes many operators, which changes the heuristic, the search is stopped, to start again
 * on the pruned task. Only counting is there from the start, if there are many goals.
 */
final class BackgroundPruning implements AutoCloseable {
    private static final long PAIRS_WORK = 3 * Pruning.WORK_PER_SECOND;
    private static final long SYMMETRY_WORK = Pruning.WORK_PER_SECOND / 2;

    /** The share of the operators whose removal is worth a new start. */
    private static final double WORTH_RESTARTING = 0.05;

    /** The share of the moves that symmetry must save on a random walk, to repay the time that it takes in each state. */
    private static final double WORTH_FILTERING = 0.9;

    /** The most heap for either analysis. */
    private static final long MOST_BYTES = 512 << 20;

    /** With fewer goals, counting waits for the other analyses: most such searches end before it would pay. */
    private static final int GOALS_FOR_COUNTING = 6;

    private static final int WALK_STEPS = 40;

    private final ClassicalInput searched;
    private final SasTask task;
    private @Nullable BackgroundJob job;

    /** Consumables are mostly interchangeable, so with them symmetry comes first.  */
    private boolean hasConsumables;

    private volatile @Nullable ClassicalInput result;

    BackgroundPruning(ClassicalInput searched) {
        this.searched = searched;
        task = searched.packed().task();
    }

    Job start(ClassicalProblem problem, Environment environment, boolean findsSymmetries, Runnable stop) {
        if (task.goal().size() >= GOALS_FOR_COUNTING) {
            Counting counting = Counting.of(task);
            problem.setCounting(counting);
            hasConsumables = counting != null;
        }
        job = new BackgroundJob(
                "highwater-pruning",
                environment.clock(0),
                environment.isRepeatable(),
                self -> new Analyses(self, problem, environment, stop).run(findsSymmetries));
        return job;
    }

    /** What the thread does. */
    private final class Analyses {
        private final BackgroundJob self;
        private final ClassicalProblem problem;
        private final Environment environment;
        private final Runnable stop;

        /** The work of the analyses that have ended. */
        private long done;

        Analyses(BackgroundJob self, ClassicalProblem problem, Environment environment, Runnable stop) {
            this.self = self;
            this.problem = problem;
            this.environment = environment;
            this.stop = stop;
        }

        void run(boolean findsSymmetries) {
            try {
                if (task.goal().size() < GOALS_FOR_COUNTING) {
                    Counting counting = Counting.of(task);
                    self.report(() -> problem.setCounting(counting));
                    hasConsumables = counting != null;
                }
                boolean prunes = searched.deadEnds() == null && !isTooSlowForPairs() && fits(Pruning.bytesFor(task));
                boolean swaps = findsSymmetries && fits(Symmetries.bytesFor(task));
                if (swaps && hasConsumables) {
                    findSymmetries();
                }
                if ((!prunes || prune()) && swaps && !hasConsumables) {
                    findSymmetries();
                }
            } catch (OutOfMemoryError e) {
                environment.warnOfShortage();
            }
        }

        private boolean fits(long bytes) {
            return bytes <= MOST_BYTES && environment.grantHeap(bytes, MOST_BYTES, 1) == bytes;
        }

        /** Returns whether the search goes on. */
        private boolean prune() {
            Pruning pruning = Pruning.of(task, newBudget(PAIRS_WORK));
            finish(pruning.work());
            int removed = task.operators().count() - pruning.task().operators().count();
            if (!pruning.isUnsolvable()
                    && removed <= WORTH_RESTARTING * task.operators().count()) {
                self.report(() -> problem.setDeadEnds(pruning.deadEnds()));
                return true;
            }
            ClassicalInput smaller = searched.after(pruning, PAIRS_WORK);
            self.report(() -> {
                result = smaller;
                stop.run();
            });
            return false;
        }

        private void findSymmetries() {
            Symmetries symmetries = Symmetries.of(task, newBudget(SYMMETRY_WORK));
            finish(symmetries.work());
            if (!symmetries.isEmpty() && savedShare(searched.packed(), symmetries) >= WORTH_FILTERING) {
                self.report(() -> problem.setSymmetries(symmetries));
            }
        }

        private Budget newBudget(long limit) {
            return new Budget(limit, spent -> self.reach(done + spent));
        }

        private void finish(long work) {
            done += work;
            self.reach(done);
        }
    }

    /** Whether one look at each operator would use up most of the budget. */
    private boolean isTooSlowForPairs() {
        long rowWords = task.variables().factCount() / Long.SIZE;
        return rowWords * task.operators().firstPrecondition(task.operators().count()) > PAIRS_WORK / 2;
    }

    private static double savedShare(PackedTask packed, Symmetries symmetries) {
        OperatorSpace space = packed.newTransitions();
        StateView view = packed.newView();
        SymmetryFilter filter = symmetries.newFilter();
        SplittableRandom random = new SplittableRandom(0);
        long[] state = packed.layout().initialState();
        Successors scratch = new Successors(state.length);
        IntArrayList operators = new IntArrayList();
        long all = 0;
        long kept = 0;
        for (int step = 0; step < WALK_STEPS; step++) {
            space.applicable(state, operators);
            if (operators.isEmpty()) {
                break;
            }
            all += operators.size();
            view.load(state, 0);
            filter.filter(view.facts(), operators);
            kept += operators.size();
            space.advance(state, operators.getInt(random.nextInt(operators.size())), scratch);
        }
        return (double) (all - kept) / Math.max(1, all);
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

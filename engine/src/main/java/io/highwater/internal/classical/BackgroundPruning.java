package io.highwater.internal.classical;

import io.highwater.internal.guidance.GuidedTask;
import io.highwater.internal.pruning.mutexes.Pruning;
import io.highwater.internal.pruning.symmetry.Symmetries;
import io.highwater.internal.pruning.symmetry.SymmetryFilter;
import io.highwater.internal.search.OperatorSpace;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.SearchRun;
import io.highwater.internal.search.Successors;
import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.statespace.StateView;
import io.highwater.internal.task.Task;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Analyses a task beside its agile search, on a thread of its own, from the moment that the search first stalls. So a task
 * that needs no pruning pays nothing for it. The search gets h<sup>2</sup>'s dead ends, and then the task's symmetries,
 * as it goes. If h<sup>2</sup> removes many operators, which changes the heuristic, the search is stopped, to start again
 * on the pruned task.
 */
final class BackgroundPruning implements AutoCloseable {
    private static final long PAIRS_WORK = 3 * Pruning.WORK_PER_SECOND;
    private static final long SYMMETRY_WORK = Pruning.WORK_PER_SECOND / 2;

    /** The share of the operators whose removal is worth a new start. */
    private static final double WORTH_RESTARTING = 0.05;

    /** The share of the moves that symmetry must save on a random walk, to repay the time that it takes in each state. */
    private static final double WORTH_FILTERING = 0.9;

    private static final int MOST_FACTS = 1 << 15;
    private static final int WALK_STEPS = 40;

    private final ClassicalSearchTask searched;
    private final Task task;
    private final CountDownLatch stalled = new CountDownLatch(1);
    private @Nullable Thread thread;
    private volatile @Nullable ClassicalSearchTask result;
    private volatile @Nullable RuntimeException failure;

    BackgroundPruning(ClassicalSearchTask searched) {
        this.searched = searched;
        task = searched.packed().task();
    }

    /** Call from a thread that is not pinned: a new thread inherits its CPUs. */
    void start(GuidedTask problem, SearchRun search, boolean findsSymmetries) {
        thread = new Thread(() -> run(problem, search, findsSymmetries), "highwater-pruning");
        thread.setDaemon(true);
        problem.setOnStall(stalled::countDown);
        thread.start();
    }

    private void run(GuidedTask problem, SearchRun search, boolean findsSymmetries) {
        try {
            stalled.await();
            if ((searched.deadEnds() != null || isTooLargeForPairs() || prune(problem, search)) && findsSymmetries) {

                Symmetries symmetries = Symmetries.of(task, SYMMETRY_WORK);
                if (!symmetries.isEmpty() && savedShare(searched.packed(), symmetries) >= WORTH_FILTERING) {
                    problem.setSymmetries(symmetries);
                }
            }
        } catch (InterruptedException | CancellationException | OutOfMemoryError e) {
            // The search has ended, or goes on without.
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    /** Whether the table of pairs would be huge, or one look at each operator would use up most of the budget. */
    private boolean isTooLargeForPairs() {
        long facts = task.variables().factCount();
        return facts > MOST_FACTS
                || facts
                                / Long.SIZE
                                * task.operators()
                                        .firstPrecondition(task.operators().count())
                        > PAIRS_WORK / 2;
    }

    /** Returns whether the search goes on. */
    private boolean prune(GuidedTask problem, SearchRun search) {

        Pruning pruning = Pruning.of(task, PAIRS_WORK);
        int removed = task.operators().count() - pruning.task().operators().count();

        if (pruning.isUnsolvable()
                || removed > WORTH_RESTARTING * task.operators().count()) {
            result = ClassicalSearchTask.of(pruning, PAIRS_WORK);
            search.stop(Outcome.CANCELLED);
        } else {
            problem.setDeadEnds(pruning.deadEnds());
            return true;
        }
        return false;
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
    ClassicalSearchTask worthRestarting() {
        return result;
    }

    @Override
    public void close() {
        if (thread != null) {
            thread.interrupt();
            Interrupts.join(thread);
        }
        RuntimeException error = failure;
        if (error != null) {
            throw error;
        }
    }
}

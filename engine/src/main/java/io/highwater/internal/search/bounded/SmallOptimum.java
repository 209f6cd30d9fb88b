package io.highwater.internal.search.bounded;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.search.Target;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.bounded.path.PathEditor;
import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.StatisticsCollector;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** Looks for the cheapest solution of a small problem, by A*, with a fixed, small amount of work. */
final class SmallOptimum implements Target {
    /** It is tried after a search of at most this much work. */
    static final long TRIVIAL_SEARCH = WorkClock.MILLISECOND;

    /** This takes about 20 ms, since the code is not compiled yet. */
    private static final long WORK = 1500 * WorkClock.MICROSECOND;

    /** About the fewest evaluations that A* needs for each step of the solution. */
    private static final int EVALUATIONS_PER_STEP = 4;

    private static final long MEMORY = 4 << 20;

    private final PathEditor editor;
    private IntList best;
    private long cost;

    private SmallOptimum(PathEditor editor, IntList solution) {
        this.editor = editor;
        offer(solution);
    }

    /** Returns the cheapest solution that it finds, or the given one. It does not start if it could not get to the goal. */
    static IntList improve(PathEditor editor, IntList solution) {
        WorkClock clock = editor.clock;
        if ((double) editor.problem.lowerBound().work(solution.size() / 2) * EVALUATIONS_PER_STEP * solution.size()
                > (double) WORK) {
            return solution;
        }
        SmallOptimum target = new SmallOptimum(editor, solution);
        // Like the rest of the shortening, it adds nothing to the search's counters.
        WorkerContext context = WorkerContext.admissible(editor.problem, new StatisticsCollector(1).of(0), clock);
        long deadline = clock.now() + WORK;
        try (GreedyScout search =
                GreedyScout.bounded(Recipe.aStar(), context, target, MEMORY, new SplittableRandom(0))) {
            while (clock.now() < deadline && search.step()) {
                Interrupts.poll();
            }
        } catch (MemoryExhaustedException e) {
            // What it has found stands.
        }
        return target.best;
    }

    @Override
    public long bound() {
        return cost;
    }

    @Override
    public void offer(IntList solution) {
        best = solution;
        cost = editor.cost(solution);
    }
}

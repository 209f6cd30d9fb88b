package io.highwater.internal.planning.classical.improvement;

import io.highwater.internal.concurrent.MemoryExhaustedException;
import io.highwater.internal.planning.classical.guidance.AdmissibleTask;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.greedy.GreedyScout;
import io.highwater.internal.search.kit.greedy.Recipe;
import io.highwater.internal.search.kit.tree.Target;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.statistics.StatisticsCollector;
import io.highwater.internal.util.Interrupts;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;

/** Looks for the cheapest plan of a small task, by A*, with a fixed, small amount of work. */
public final class SmallTaskOptimum implements Target {
    /** It is tried after a search of at most this much work. */
    public static final long TRIVIAL_SEARCH = WorkClock.MILLISECOND;

    /** This takes about 20 ms, since the code is not compiled yet. */
    private static final long WORK = 1500 * WorkClock.MICROSECOND;

    /** About the fewest evaluations that A* needs for each step of the plan. */
    private static final int EVALUATIONS_PER_STEP = 4;

    private static final long MEMORY = 4 << 20;

    private final Operators operators;
    private IntList best;

    private SmallTaskOptimum(Operators operators, IntList plan) {
        this.operators = operators;
        best = plan;
    }

    /** Returns the cheapest plan that it finds, or the given one. It does not start if it could not get to the goal. */
    public static IntList improve(PackedTask task, IntList plan, WorkClock clock) {
        AdmissibleTask problem = new AdmissibleTask(task);
        if ((double) problem.work(plan.size() / 2) * EVALUATIONS_PER_STEP * plan.size() > (double) WORK) {
            return plan;
        }
        SmallTaskOptimum target = new SmallTaskOptimum(task.task().operators(), plan);
        // Like the rest of the shortening, it adds nothing to the search's counters.
        WorkerContext context = new WorkerContext(problem, new StatisticsCollector(1).of(0), clock);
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
        return operators.cost(best);
    }

    @Override
    public void offer(IntList plan) {
        best = plan;
    }
}

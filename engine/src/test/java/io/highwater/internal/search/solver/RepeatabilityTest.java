package io.highwater.internal.search.solver;

import static io.highwater.internal.planning.classical.space.SmallTasks.UNSOLVABLE;
import static io.highwater.internal.planning.classical.space.SmallTasks.cheapest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.ClassicalModel;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.planning.model.ValidatedPlan;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.SlidingTasks;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.agile.AgileOptions.Ingredient;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** On one thread a seed decides a whole run. A fast clock brings tiny tasks to scouts, pruning and restarts. */
@Timeout(120)
class RepeatabilityTest {
    private static final long RATE = 20_000;

    /** All that a run came to. */
    private record Course(
            SearchOutcome outcome, List<List<String>> plans, long expanded, long repeated, long evaluated, long work) {}

    private static Course run(SasTask task, KernelChoice kernel, boolean anytime, long seed, Costs host) {
        SolverOptions options =
                new SolverOptions(null, true, true, EnumSet.allOf(Ingredient.class), anytime, 1, true, seed);

        Solver<ValidatedPlan> solver = new Solver<>(new ClassicalModel(task, SmallTasks.ff(kernel)), options, host);
        SearchOutcome outcome = solver.run();
        SearchStatistics counts = solver.statistics();
        return new Course(
                outcome,
                host.plans,
                counts.get(Counter.EXPANDED),
                counts.get(Counter.REPEATED),
                counts.get(Counter.EVALUATED),
                counts.get(Counter.WORK));
    }

    private static Costs host(long rate, long workLimit) {
        Costs host = new Costs();
        host.clockRate = rate;
        host.workLimit = workLimit;
        return host;
    }

    @Test
    void neitherTheKernelNorTheMemoryLimitChangesARun() {
        int stalled = 0;
        int restarted = 0;
        int changedBySeed = 0;
        for (int seed = 0; seed < 80; seed++) {
            SasTask task = SlidingTasks.create(seed);

            Course scalar = run(task, KernelChoice.SCALAR, false, 1, host(RATE, WorkClock.NEVER));
            assertEquals(
                    cheapest(new PackedTask(task)) == UNSOLVABLE,
                    scalar.outcome() == SearchOutcome.EXHAUSTED,
                    "seed " + seed);

            Costs other = host(RATE, WorkClock.NEVER);
            other.memoryBudget = 1 << 23;
            assertEquals(scalar, run(task, KernelChoice.VECTOR, false, 1, other), "seed " + seed);
            stalled += scalar.repeated() > 0 ? 1 : 0;
            restarted += other.searches > 1 ? 1 : 0;
            changedBySeed +=
                    scalar.equals(run(task, KernelChoice.SCALAR, false, 2, host(RATE, WorkClock.NEVER))) ? 0 : 1;
        }
        assertTrue(
                stalled >= 15 && restarted >= 5 && changedBySeed >= 15,
                stalled + " stalled, " + restarted + " restarted, " + changedBySeed + " changed by the seed");
    }

    @Test
    void aShorterAnytimeRunGivesAPrefixOfTheSamePlans() {
        int cutShort = 0;
        for (int seed = 0; seed < 60; seed++) {
            SasTask task = SlidingTasks.create(seed);
            long cheapest = cheapest(new PackedTask(task));
            if (cheapest != UNSOLVABLE) {

                Costs host = host(RATE / 100, WorkClock.NEVER);
                Course whole = run(task, KernelChoice.SCALAR, true, 1, host);
                assertEquals(cheapest, host.costs.get(host.costs.size() - 1), "seed " + seed);

                Course part = run(task, KernelChoice.VECTOR, true, 1, host(RATE / 100, whole.work() / 8));
                assertEquals(whole.plans().subList(0, part.plans().size()), part.plans(), "seed " + seed);
                cutShort += part.plans().size() < whole.plans().size() ? 1 : 0;
            }
        }
        assertTrue(cutShort >= 3, cutShort + " cut short");
    }
}

package io.highwater.internal.improvement;

import static io.highwater.internal.statespace.SmallTasks.cheapest;
import static io.highwater.internal.statespace.SmallTasks.isPlan;
import static io.highwater.internal.statespace.SmallTasks.wander;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.heuristics.Kernel;
import io.highwater.internal.improvement.search.Guidance;
import io.highwater.internal.improvement.search.Weights;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.SearchRun;
import io.highwater.internal.search.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.statespace.PackedTask;
import io.highwater.internal.statespace.SmallTasks;
import io.highwater.internal.task.RandomTasks;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ImprovementTest {
    @Property(tries = 400, seed = "21", maxDiscardRatio = 20)
    void goesFromAWastefulPlanToAProvedOptimum(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int threads) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9, 30));
        IntList first = wander(task, new SplittableRandom(seed));
        Assume.that(task.task().operators().cost(first) > 0);
        List<IntList> plans = new ArrayList<>(List.of(first));

        assertEquals(
                Outcome.UNSOLVABLE, improve(task, plans, threads, 1 << 24).run().outcome());

        for (IntList plan : plans) {
            assertTrue(isPlan(task, plan));
        }
        assertEquals(cheapest(task), task.task().operators().cost(plans.get(plans.size() - 1)));
    }

    /** With this little memory, the searches that store states run out of it at once, again and again. */
    @Example
    void withoutMemoryForAProofItGoesOnAndStillImproves() {
        PackedTask task = SmallTasks.roads(new int[][] {{0, 1, 5}, {1, 2, 5}, {2, 3, 5}, {0, 3, 4}});
        List<IntList> plans = new CopyOnWriteArrayList<>(List.of(IntList.of(0, 1, 2)));
        SearchRun run = improve(task, plans, 1, 1024);
        Thread stopper = new Thread(() -> {
            while (plans.size() == 1 || run.statistics().get(Counter.EVALUATED) < 2000) {
                LockSupport.parkNanos(1_000_000);
            }
            run.stop(Outcome.CANCELLED);
        });
        stopper.setDaemon(true);
        stopper.start();

        assertEquals(Outcome.CANCELLED, run.run().outcome());
        assertEquals(IntList.of(3), plans.get(plans.size() - 1));
    }

    @Example
    void aMethodThatGainsGetsMoreOfTheTime() {
        Schedule schedule = new Schedule(3);
        int[] turns = new int[3];
        for (int turn = 0; turn < 3000; turn++) {
            int method = schedule.next();
            turns[method]++;
            schedule.record(method, method == 2 ? 2 : 1, 0.01, method == 0 ? 0.01 : 0);
        }
        assertTrue(turns[0] > 5 * turns[1] && turns[1] > 100, Arrays.toString(turns));
        assertEquals(2, (double) turns[2] / turns[1], 0.05);
    }

    @Example
    void theShapesThatWinAreDrawnMostOften() {
        Shapes shapes = new Shapes(new SplittableRandom(0));
        int flat = 0;
        for (int beam = 0; beam < 200; beam++) {
            Shapes.Draw draw = shapes.draw();
            shapes.record(draw, draw.shape().flat() ? 9 : Long.MAX_VALUE, 10);
            flat += draw.shape().flat() ? 1 : 0;
        }
        assertTrue(flat > 180 && flat < 200, "flat " + flat);
    }

    /** Adds each cheaper plan to a list, which holds the first. */
    private static SearchRun improve(PackedTask task, List<IntList> plans, int threads, long memory) {
        Weights weights = Weights.of(task.task().operators(), plans.get(0));
        Improvement.Subject subject = new Improvement.Subject(
                Guidance.of(task, weights, null, Kernel.SCALAR, warning -> {}),
                Guidance.of(task, weights.flat(), null, Kernel.SCALAR, warning -> {}),
                plans.get(0));
        return Improvement.newRun(
                subject,
                new Improvement.Options(threads, memory, 0),
                plans::add,
                WorkerThreads.standard(threads, worker -> {}));
    }
}

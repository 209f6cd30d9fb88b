package io.highwater.internal.search.bounded;

import static io.highwater.internal.planning.classical.space.SmallTasks.cheapest;
import static io.highwater.internal.planning.classical.space.SmallTasks.isPlan;
import static io.highwater.internal.planning.classical.space.SmallTasks.wander;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.planning.classical.improvement.ClassicalSubject;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.classical.space.SmallTasks;
import io.highwater.internal.planning.sas.task.RandomTasks;
import io.highwater.internal.search.WorkClock;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.WorkerThreads;
import it.unimi.dsi.fastutil.ints.IntList;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ImprovementTest {
    /** The direct road is the cheapest way, but a beam of width 1 has to drop one of the other two, and so proves nothing. */
    private static final int[][] TWO_CHEAP_STARTS = {{0, 1, 1}, {1, 2, 1}, {2, 3, 5}, {0, 3, 4}, {0, 2, 1}, {2, 1, 1}};

    @Property(tries = 400, seed = "21", maxDiscardRatio = 20)
    void goesFromAWastefulPlanToAProvedOptimum(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int threads) {
        PackedTask task = new PackedTask(RandomTasks.create(seed, seed % 2 == 0, 0, 1, 2, 9, 30));
        IntList first = wander(task, new SplittableRandom(seed));
        Assume.that(task.task().operators().cost(first) > 0);
        List<IntList> plans = new ArrayList<>(List.of(first));

        assertEquals(
                SearchOutcome.EXHAUSTED,
                improve(
                                subject(task, plans),
                                plans,
                                new Improvement.Options(threads, 1 << 24, 0, new Environment(threads), false))
                        .outcome());

        for (IntList plan : plans) {
            assertTrue(isPlan(task, plan));
        }
        assertEquals(cheapest(task), task.task().operators().cost(plans.get(plans.size() - 1)));
    }

    /** With this little memory, the searches that store states run out of it at once, again and again. */
    @Example
    void withoutMemoryForAProofItGoesOnAndStillImproves() {
        PackedTask task = SmallTasks.roads(TWO_CHEAP_STARTS);
        List<IntList> plans = new ArrayList<>(List.of(IntList.of(0, 1, 2)));
        Environment limited = new Environment(1, 1, WorkClock.SECOND / 4, () -> false, warning -> {});
        assertEquals(
                SearchOutcome.OUT_OF_TIME,
                improve(subject(task, plans), plans, new Improvement.Options(1, 1024, 0, limited, false))
                        .outcome());
        assertEquals(IntList.of(3), plans.get(plans.size() - 1));
    }

    @Example
    void withoutATimeLimitItEndsOnceMemoryIsFullAndThePlanStands() {
        PackedTask task = SmallTasks.roads(TWO_CHEAP_STARTS);
        List<IntList> plans = new ArrayList<>(List.of(IntList.of(0, 1, 2)));
        Environment fast = new Environment(1, 100, 1000 * WorkClock.SECOND, () -> false, warning -> {});
        assertEquals(
                SearchOutcome.OUT_OF_MEMORY,
                improve(subject(task, plans), plans, new Improvement.Options(1, 1024, 0, fast, true))
                        .outcome());
        assertEquals(IntList.of(3), plans.get(plans.size() - 1));
    }

    @Example
    void afterAFullHeapTheOldMethodsAreGarbageBeforeNewOnesAreMade() {
        List<WeakReference<Job>> made = new ArrayList<>();
        Improvement.Subject subject = new Improvement.Subject() {
            @Override
            public IntList solution() {
                return IntList.of(0);
            }

            @Override
            public long cost(IntList plan) {
                return plan.size();
            }

            @Override
            public List<Job> methods(ImprovementContext context) {
                System.gc();
                made.forEach(old -> assertNull(old.get()));
                Job method = () -> {
                    if (made.size() < 3) {
                        throw new OutOfMemoryError();
                    }
                    context.offer(IntList.of());
                    return true;
                };
                made.add(new WeakReference<>(method));
                return List.of(method);
            }
        };
        List<IntList> plans = new ArrayList<>();
        assertEquals(
                SearchOutcome.EXHAUSTED,
                improve(subject, plans, new Improvement.Options(1, 1 << 24, 0, new Environment(1), false))
                        .outcome());
        assertEquals(IntList.of(), plans.get(plans.size() - 1));
        assertEquals(3, made.size());
    }

    /** The list holds the first plan. */
    private static Improvement.Subject subject(PackedTask task, List<IntList> plans) {
        return new ClassicalSubject(task, null, plans.get(0), SmallTasks.SCALAR_FF);
    }

    /** Adds each published plan to a list. */
    private static SearchResult improve(Improvement.Subject subject, List<IntList> plans, Improvement.Options options) {
        return Improvement.newRun(subject, options, plans::add, WorkerThreads.standard(options.threads(), worker -> {}))
                .run();
    }
}

package io.highwater.internal.modelcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.concurrent.ClosedScenario;
import io.highwater.internal.concurrent.CostedStatesScenario;
import io.highwater.internal.concurrent.FloorsScenario;
import io.highwater.internal.concurrent.NumberingScenario;
import io.highwater.internal.concurrent.PreviewScenario;
import io.highwater.internal.concurrent.QuiescenceScenario;
import io.highwater.internal.concurrent.RelayScenario;
import io.highwater.internal.concurrent.ShardedQueueScenario;
import io.highwater.internal.search.agile.SearchScenario;
import io.highwater.internal.search.bounded.astar.AStarScenario;
import io.highwater.internal.search.bounded.beam.BeamScenario;
import io.highwater.internal.search.eager.EagerScenario;
import io.highwater.internal.search.eager.lookahead.MemoScenario;
import io.highwater.internal.search.kit.tree.MoveClaimsScenario;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Runs each scenario under every schedule with few preemptions, and under random ones with many. */
class ModelCheckTest {
    /** Multiplies the random schedules, for a longer search than CI has time for. */
    private static final int EFFORT = Integer.getInteger("highwater.modelcheck.effort", 1);

    private final Scheduler scheduler = new Scheduler();

    @AfterEach
    void endThreads() {
        scheduler.close();
    }

    @Test
    void closedGrows() throws Exception {
        checkAll(ClosedScenario.class, 0, 1);
        checkRandom(ClosedScenario.class, 2500, 10);
    }

    @Test
    void shardedQueueGivesEachValueOnce() throws Exception {
        checkAll(ShardedQueueScenario.class, 0, 1);
        checkRandom(ShardedQueueScenario.class, 1500, 10);
    }

    @Test
    void quiescenceComesWhenTheWorkIsDone() throws Exception {
        checkAll(QuiescenceScenario.class, 0, 1);
        checkRandom(QuiescenceScenario.class, 1500, 4);
    }

    @Test
    void eachMoveIsClaimedOnce() throws Exception {
        checkAll(MoveClaimsScenario.class, 0, 3);
    }

    @Test
    void aFirstPlanSearchEndsWithExactCounts() throws Exception {
        checkAll(SearchScenario.SmallFirstPlan.class, 0, 1);
        checkRandom(SearchScenario.SmallFirstPlan.class, 500, 15);
    }

    @Test
    void aMemoHitIsOneWholeEntry() throws Exception {
        checkAll(MemoScenario.class, 0, 1);
        checkRandom(MemoScenario.class, 1500, 6);
    }

    @Test
    void openIsPreviewedOnceWhileItChanges() throws Exception {
        checkAll(PreviewScenario.class, 0, 1);
        checkRandom(PreviewScenario.class, 1000, 6);
    }

    @Test
    void anEagerSearchEndsWithExactCounts() throws Exception {
        checkRandom(EagerScenario.class, 700, 15);
    }

    @Test
    void theCheapestPathWins() throws Exception {
        checkAll(CostedStatesScenario.class, 0, 1);
        checkRandom(CostedStatesScenario.class, 500, 3);
    }

    @Test
    void floorsMissNoMovingWork() throws Exception {
        checkAll(FloorsScenario.class, 0, 1);
        checkRandom(FloorsScenario.class, 1500, 3);
    }

    @Test
    void anAStarProvesNoMoreThanIsTrue() throws Exception {
        checkRandom(AStarScenario.class, 600, 15);
    }

    @Test
    void aRelayFreesEachThingOnce() throws Exception {
        checkAll(RelayScenario.class, 0, 1);
        checkRandom(RelayScenario.class, 500, 2);
    }

    @Test
    void aBeamEndsOnceWithATrueLowerBound() throws Exception {
        checkRandom(BeamScenario.class, 500, 3);
    }

    @Test
    void equalValuesGetOneNumber() throws Exception {
        checkRandom(NumberingScenario.Strings.class, 250, 4);
        checkRandom(NumberingScenario.LongRows.class, 250, 4);
    }

    /** Three threads of two steps have 6! / 2^3 interleavings, and 3! without a preemption. */
    @Test
    void boundedSchedulesMissNoInterleaving() throws InterruptedException {
        assertEquals(6, interleavings(0));
        assertEquals(90, interleavings(3));
    }

    private int interleavings(int preemptions) throws InterruptedException {
        Set<String> orders = new HashSet<>();
        BoundedSchedules schedules = new BoundedSchedules(preemptions);
        do {
            StringBuilder order = new StringBuilder();
            Scenario twoSteps = new Scenario() {
                @Override
                public void run(int thread) {
                    order.append(thread);
                    Scheduler.access();
                    order.append(thread);
                }

                @Override
                public void check() {
                    orders.add(order.toString());
                }

                @Override
                public void close() {}
            };
            scheduler.run(twoSteps, schedules, "two steps");
        } while (schedules.advance());
        return orders.size();
    }

    private void checkAll(Class<? extends Scenario> type, int variant, int preemptions) throws Exception {
        BoundedSchedules schedules = new BoundedSchedules(preemptions);
        int runs = 0;
        do {
            scheduler.run(InstrumentingLoader.newScenario(type, variant), schedules, "bounded schedule " + runs++);
        } while (schedules.advance());
        assertTrue(runs > 100, "only " + runs + " schedules: are the accesses instrumented?");
    }

    /** Each run has a variant of its own, and a period of one to eight times the shortest. */
    private void checkRandom(Class<? extends Scenario> type, int runs, int shortestPeriod) throws Exception {
        for (int seed = 0; seed < runs * EFFORT; seed++) {
            Schedule schedule = new RandomSchedule(seed, shortestPeriod << (seed % 4));
            scheduler.run(InstrumentingLoader.newScenario(type, seed), schedule, "random schedule " + seed);
        }
    }
}

package io.highwater.internal.modelcheck;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.concurrent.StealingScenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Thieves take a shard's values in order, and the accesses for each value do not grow with the number of priorities. The
 * scenarios check the order; the scheduler counts the accesses.
 */
class StealingTest {
    @ParameterizedTest
    @ValueSource(ints = {200, 20_000})
    void aThiefDrainsAPausedShard(int priorities) throws Exception {
        assertAccessesForEach(StealingScenario.OneThief.class, priorities, 40);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 20_000})
    void threeThievesDrainAPausedShard(int priorities) throws Exception {
        assertAccessesForEach(StealingScenario.ThreeThieves.class, priorities, 50);
    }

    /** A priority costs a push and two thefts here. */
    @ParameterizedTest
    @ValueSource(ints = {200, 10_000})
    void pushesDoNotMakeAThiefStepOverTheSameBucketsAgain(int priorities) throws Exception {
        assertAccessesForEach(StealingScenario.PushingOwner.class, priorities, 120);
    }

    private static void assertAccessesForEach(Class<? extends Scenario> type, int priorities, int most)
            throws Exception {
        try (Scheduler scheduler = new Scheduler()) {
            scheduler.run(InstrumentingLoader.newScenario(type, priorities), new RandomSchedule(1, 100), "stealing");
            int each = scheduler.accesses() / priorities;
            assertTrue(each > 0 && each <= most, each + " accesses for each priority");
        }
    }
}

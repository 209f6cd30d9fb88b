package io.highwater.internal.search.kit.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.search.WorkClock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SchedulerTest {
    private static final long TURN = 10 * WorkClock.MILLISECOND;

    private final WorkClock clock = new WorkClock();

    /** A job whose steps take a turn each. */
    private final class Steady implements Job {
        private final double share;
        int steps;

        Steady(double share) {
            this.share = share;
        }

        @Override
        public boolean step() {
            clock.charge(TURN);
            steps++;
            return true;
        }

        @Override
        public double share() {
            return share;
        }
    }

    @Test
    void workGoesByShareAndMoreToAJobThatGains() {
        List<Steady> jobs = List.of(new Steady(1), new Steady(1), new Steady(2));
        Scheduler scheduler = new Scheduler(clock, TURN, jobs);
        for (int turn = 0; turn < 3000; turn++) {
            Job job = scheduler.current();
            scheduler.step();
            if (job.equals(jobs.get(0))) {
                scheduler.addHeat(job, 1);
            }
        }
        assertTrue(jobs.get(0).steps > 5 * jobs.get(1).steps && jobs.get(1).steps > 100);
        assertEquals(2, (double) jobs.get(2).steps / jobs.get(1).steps, 0.05);
    }

    @Test
    void anExtensionIsFree() {
        List<Steady> jobs = List.of(new Steady(1), new Steady(1));
        Scheduler scheduler = new Scheduler(clock, TURN, jobs);
        scheduler.extendTurn(101 * TURN);
        for (int turn = 0; turn < 120; turn++) {
            scheduler.step();
        }
        assertEquals(110, jobs.get(0).steps);
        assertEquals(10, jobs.get(1).steps);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFindingArrivesAtItsWorkHoweverFastItsThreadIs(boolean threadIsAhead) {
        Semaphore mayGoOn = new Semaphore(threadIsAhead ? 1 : 0);
        Semaphore ended = new Semaphore(0);
        List<Long> arrivals = new ArrayList<>();
        BackgroundJob job = new BackgroundJob("test", clock, true, self -> {
            self.reach(WorkClock.MILLISECOND);
            mayGoOn.acquireUninterruptibly();
            self.reach(35 * WorkClock.MILLISECOND);
            self.report(() -> arrivals.add(clock.now()));
            self.reach(55 * WorkClock.MILLISECOND);
            ended.release();
        });
        while (!job.step()) {
            Thread.onSpinWait();
        }
        if (threadIsAhead) {
            ended.acquireUninterruptibly();
        } else {
            assertFalse(job.step(), "it waits for the thread");
            mayGoOn.release();
        }
        while (!job.isFinished()) {
            job.step();
        }
        job.join();
        assertEquals(List.of(40 * WorkClock.MILLISECOND), arrivals);
        assertEquals(60 * WorkClock.MILLISECOND, clock.now());
    }
}

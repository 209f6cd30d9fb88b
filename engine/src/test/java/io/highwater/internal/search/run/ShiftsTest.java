package io.highwater.internal.search.run;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShiftsTest {
    private final Ending ending = new Ending();
    private final Shifts shifts = new Shifts(3, 1, ending);

    @Test
    void whereShiftsMayOverlapAStalledWorkerLosesItsSeatAndCannotHandItOn() {
        shifts.await(2, true);
        shifts.handOver(0);
        // This would never return if the seat had gone to worker 1.
        int shift = shifts.await(2, false);
        shifts.tick(System.nanoTime() + 1_000_000_000);
        assertTrue(shifts.isOver(2, shift));
    }

    @Test
    void otherwiseAWorkerWaitsUntilItIsHandedTheSeat() throws InterruptedException {
        Thread next = new Thread(() -> shifts.await(1, false));
        next.start();
        // It waits without a deadline.
        while (next.getState() != Thread.State.WAITING) {
            assertTrue(next.isAlive());
            Thread.sleep(1);
        }
        shifts.handOver(0);
        next.join();
    }
}

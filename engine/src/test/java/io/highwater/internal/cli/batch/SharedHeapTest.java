package io.highwater.internal.cli.batch;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** On a heap of 1000 bytes, whose content the test sets. */
@Timeout(20)
class SharedHeapTest implements SharedHeap.Meter {
    private long used;
    private long garbage;
    private long queued;

    private final SharedHeap heap = new SharedHeap(this, () -> queued);

    @Test
    void neitherGarbageNorWaitingRequestsCountAgainstALimit() {
        SharedHeap.Reservation problem = running(100);
        heap.reserve(50, 5000);
        queued = 250;
        used = 390;
        garbage = 500;
        assertFalse(problem.mustStop());
        used = 410;
        assertTrue(problem.mustStop());
        assertFalse(problem.mayTryAgain(), "it ran alone");
    }

    @Test
    void aLightSuspectStartsAgainAndAHeavyOneIsRefusedTheSecondTime() {
        SharedHeap.Reservation heavy = running(100);
        SharedHeap.Reservation light = running(100);
        used = 310;
        assertFalse(heavy.mustStop(), "the newest is weighed first");
        assertTrue(isTriedAgain(light, 10));
        assertFalse(light.mustStop());
        assertTrue(isTriedAgain(heavy, 300));
        assertFalse(isTriedAgain(heavy, 300));
    }

    @Test
    void aSmallLimitHoldsBesideALargeOne() {
        SharedHeap.Reservation small = running(100);
        SharedHeap.Reservation large = running(5000);
        used = 210;
        assertFalse(large.mustStop());
        assertTrue(isTriedAgain(small, 200));
        assertFalse(isTriedAgain(small, 200));
    }

    @Test
    void aLightProblemIsNotStoppedAgainUntilTheHeapHasDoubled() {
        running(5000);
        SharedHeap.Reservation small = running(100);
        used = 300;
        assertTrue(isTriedAgain(small, 10));
        used = 690;
        assertFalse(small.mustStop());
        used = 710;
        assertTrue(small.mustStop());
    }

    @Test
    void oneWeighingThatCatchesAnothersGarbageRefusesNothing() {
        running(5000);
        SharedHeap.Reservation small = running(100);
        used = 300;
        assertTrue(isTriedAgain(small, 290));
        assertTrue(isTriedAgain(small, 10));
        assertFalse(small.mustStop());
    }

    @Test
    void aLoneProblemMayFillTheHeapButOfSeveralTheNewestWaits() {
        SharedHeap.Reservation first = running(5000);
        used = 950;
        assertFalse(first.mustStop());
        SharedHeap.Reservation second = running(5000);
        assertFalse(first.mustStop());
        assertTrue(second.mustStop());
        assertTrue(second.mayTryAgain());
        assertFalse(starts(second));
        first.release();
        assertTrue(starts(second));
    }

    @Test
    void aSearchIsRetriedIfItMetAFullHeapButNotAtItsOwnLimit() {
        SharedHeap.Reservation atLimit = running(100);
        SharedHeap.Reservation atFullHeap = running(100);
        assertFalse(atLimit.mayTryAgain());
        atFullHeap.canary.clear();
        assertTrue(atFullHeap.mayTryAgain());
    }

    /** Stops a suspect that holds so many bytes. If it may try again, it starts, and takes as many again. */
    private boolean isTriedAgain(SharedHeap.Reservation suspect, long weight) {
        assertTrue(suspect.mustStop());
        used -= weight;
        if (!suspect.mayTryAgain()) {
            return false;
        }
        assertTrue(starts(suspect));
        used += weight;
        return true;
    }

    /** Whether it starts at once. Otherwise it gives up, as at a time limit or when cancelled. */
    private static boolean starts(SharedHeap.Reservation reservation) {
        Iterator<Boolean> givesUp = List.of(false, true).iterator();
        return reservation.awaitTurn(givesUp::next);
    }

    private SharedHeap.Reservation running(long limit) {
        SharedHeap.Reservation reservation = heap.reserve(0, limit);
        assertTrue(starts(reservation));
        return reservation;
    }

    @Override
    public long usedBytes() {
        return used + garbage;
    }

    @Override
    public long maxBytes() {
        return 1000;
    }

    @Override
    public void collectGarbage() {
        garbage = 0;
    }

    @Override
    public long nanoTime() {
        return 0;
    }
}

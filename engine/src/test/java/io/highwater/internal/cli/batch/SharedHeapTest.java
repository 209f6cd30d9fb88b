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
        SharedHeap.Reservation problem = preparing(100);
        heap.reserve(50, 5000);
        queued = 250;
        used = 390;
        garbage = 500;
        assertFalse(problem.mustStop());
        used = 410;
        assertTrue(problem.mustStop());
        assertFalse(problem.queueRetry(true), "it ran alone");
    }

    @Test
    void allInPreparationAreStoppedAndRetriedOneAtATimeYoungestFirst() {
        SharedHeap.Reservation searching = searching(100);
        SharedHeap.Reservation large = preparing(100);
        SharedHeap.Reservation small = preparing(100);
        used = 310;
        assertTrue(small.mustStop());
        assertFalse(searching.mustStop());
        assertTrue(small.queueRetry(true));
        assertFalse(starts(small), "the other has not stopped yet");
        assertTrue(large.mustStop());
        assertTrue(large.queueRetry(true));
        used = 50;

        SharedHeap.Reservation later = heap.reserve(0, 100);
        assertFalse(starts(large));
        assertFalse(starts(later));
        assertTrue(starts(small));
        assertFalse(small.mustStop());
        assertFalse(starts(large));
        small.searchStarted();
        assertFalse(starts(later));
        assertTrue(starts(large));
        assertFalse(starts(later));

        used = 310;
        assertTrue(large.mustStop());
        assertFalse(large.queueRetry(true), "the retry's outcome is final");
        large.release();
        assertTrue(starts(later));
    }

    @Test
    void aLoneProblemMayFillTheHeapButSeveralLeaveRoom() {
        SharedHeap.Reservation large = preparing(5000);
        used = 950;
        assertFalse(large.mustStop());
        preparing(5000);
        assertTrue(large.mustStop());
    }

    @Test
    void whatASearchHoldsBeyondItsLimitStopsNoRetry() {
        searching(100);
        used = 300;
        SharedHeap.Reservation small = preparing(100);
        assertTrue(small.mustStop());
        assertTrue(small.queueRetry(true));
        assertTrue(starts(small));
        used = 390;
        assertFalse(small.mustStop());
        used = 410;
        assertTrue(small.mustStop());
    }

    @Test
    void aSearchIsRetriedIfItMetAFullHeapButNotAtItsOwnLimit() {
        SharedHeap.Reservation search = searching(100);
        preparing(5000);
        assertFalse(search.queueRetry(false));
        search.canary.clear();
        assertTrue(search.queueRetry(false));
    }

    @Test
    void aProblemThatReachesItsSearchWhileItIsBeingStoppedIsRetried() {
        preparing(100);
        SharedHeap.Reservation small = preparing(100);
        used = 210;
        assertTrue(small.mustStop());
        small.searchStarted();
        assertTrue(small.queueRetry(true));
    }

    /** Whether it starts at once. Otherwise it gives up, as at a time limit or when cancelled. */
    private static boolean starts(SharedHeap.Reservation reservation) {
        Iterator<Boolean> givesUp = List.of(false, true).iterator();
        return reservation.awaitTurn(givesUp::next);
    }

    private SharedHeap.Reservation preparing(long limit) {
        SharedHeap.Reservation reservation = heap.reserve(0, limit);
        assertTrue(starts(reservation));
        return reservation;
    }

    private SharedHeap.Reservation searching(long limit) {
        SharedHeap.Reservation reservation = preparing(limit);
        reservation.searchStarted();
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

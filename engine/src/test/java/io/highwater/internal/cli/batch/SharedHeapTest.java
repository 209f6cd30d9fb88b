package io.highwater.internal.cli.batch;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** On a heap of 1000 bytes, whose content and clock the test sets. */
@Timeout(20)
class SharedHeapTest implements SharedHeap.Meter {
    private long used;
    private long garbage;
    private long queued;
    private long now;
    private final SharedHeap heap = new SharedHeap(this, () -> queued);

    @Test
    void neitherGarbageNorWaitingRequestsCountAgainstALease() {
        SharedHeap.Reservation reservation = heap.reserve(100);
        queued = 300;
        used = 390;
        garbage = 500;
        assertFalse(reservation.mustStop());
        used = 410;
        assertTrue(reservation.mustStop());
        used = 400;
        assertFalse(reservation.release(true), "it was alone");
    }

    @Test
    void onlyTheLongestPreparingIsRevokedAndNotRetriedIfItTookTooMuch() {
        SharedHeap.Reservation searching = heap.reserve(100);
        searching.searchStarted();
        SharedHeap.Reservation large = heap.reserve(100);
        SharedHeap.Reservation small = heap.reserve(100);
        used = 310;
        assertFalse(small.mustStop());
        assertFalse(searching.mustStop());
        assertTrue(large.mustStop());
        used = 40;
        assertFalse(large.release(true));
        assertFalse(small.mustStop());
    }

    @Test
    void oneThatKeptItsLimitWasCrowdedOut() {
        SharedHeap.Reservation modest = heap.reserve(600);
        SharedHeap.Reservation greedy = heap.reserve(50);
        used = 700;
        assertTrue(modest.mustStop());
        used = 150;
        assertTrue(modest.release(true));
        assertTrue(greedy.mustStop());
        used = 0;
        assertFalse(greedy.release(true));
    }

    @Test
    void aLoneLeaseMayFillTheHeapButSeveralLeaveRoom() {
        SharedHeap.Reservation large = heap.reserve(5000);
        used = 950;
        assertFalse(large.mustStop());
        heap.reserve(5000);
        assertTrue(large.mustStop());
        used = 100;
        assertFalse(large.release(true), "it had most of the heap");
    }

    @Test
    void whatASearchHoldsBeyondItsLeaseEndsNoRetry() {
        heap.reserve(100).searchStarted();
        used = 300;
        SharedHeap.Reservation first = heap.reserve(100);
        assertTrue(first.mustStop());
        assertTrue(first.release(true));
        used = 350;
        assertFalse(heap.reserve(100).mustStop());
    }

    /** Both are garbage by the time that either is judged. */
    @Test
    void ofTwoThatFindTheHeapFullTogetherNeitherIsBlamed() {
        SharedHeap.Reservation a = heap.reserve(5000);
        SharedHeap.Reservation b = heap.reserve(5000);
        now = 100;
        a.canary.clear();
        b.canary.clear();
        assertTrue(a.release(true));
        assertTrue(b.release(true));
    }

    @Test
    void aNewcomerDoesNotShareTheBlameForAFullHeap() {
        SharedHeap.Reservation large = heap.reserve(5000);
        now = 99;
        SharedHeap.Reservation small = heap.reserve(5000);
        now = 100;
        large.canary.clear();
        small.canary.clear();
        assertFalse(large.release(true));
        assertTrue(small.release(true));
    }

    @Test
    void aSearchThatReachesItsOwnLimitIsNotCrowdedOut() {
        SharedHeap.Reservation reservation = heap.reserve(100);
        heap.reserve(100);
        reservation.searchStarted();
        assertFalse(reservation.release(true));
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
        return now;
    }
}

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
        SharedHeap.Lease lease = heap.lease(100);
        queued = 300;
        used = 390;
        garbage = 500;
        assertFalse(lease.isRevoked());
        used = 410;
        assertTrue(lease.isRevoked());
        used = 400;
        assertFalse(lease.release(true), "it was alone");
    }

    @Test
    void onlyTheLongestPreparingIsRevokedAndNotRetriedIfItTookTooMuch() {
        SharedHeap.Lease searching = heap.lease(100);
        searching.prepared();
        SharedHeap.Lease large = heap.lease(100);
        SharedHeap.Lease small = heap.lease(100);
        used = 310;
        assertFalse(small.isRevoked());
        assertFalse(searching.isRevoked());
        assertTrue(large.isRevoked());
        used = 40;
        assertFalse(large.release(true));
        assertFalse(small.isRevoked());
    }

    @Test
    void oneThatKeptItsLimitWasCrowdedOut() {
        SharedHeap.Lease modest = heap.lease(600);
        SharedHeap.Lease greedy = heap.lease(50);
        used = 700;
        assertTrue(modest.isRevoked());
        used = 150;
        assertTrue(modest.release(true));
        assertTrue(greedy.isRevoked());
        used = 0;
        assertFalse(greedy.release(true));
    }

    @Test
    void aLoneLeaseMayFillTheHeapButSeveralLeaveRoom() {
        SharedHeap.Lease large = heap.lease(5000);
        used = 950;
        assertFalse(large.isRevoked());
        heap.lease(5000);
        assertTrue(large.isRevoked());
        used = 100;
        assertFalse(large.release(true), "it had most of the heap");
    }

    @Test
    void whatASearchHoldsBeyondItsLeaseEndsNoRetry() {
        heap.lease(100).prepared();
        used = 300;
        SharedHeap.Lease first = heap.lease(100);
        assertTrue(first.isRevoked());
        assertTrue(first.release(true));
        used = 350;
        assertFalse(heap.lease(100).isRevoked());
    }

    /** Both are garbage by the time that either is judged. */
    @Test
    void ofTwoThatFindTheHeapFullTogetherNeitherIsBlamed() {
        SharedHeap.Lease a = heap.lease(5000);
        SharedHeap.Lease b = heap.lease(5000);
        now = 100;
        a.canary.clear();
        b.canary.clear();
        assertTrue(a.release(true));
        assertTrue(b.release(true));
    }

    @Test
    void aNewcomerDoesNotShareTheBlameForAFullHeap() {
        SharedHeap.Lease large = heap.lease(5000);
        now = 99;
        SharedHeap.Lease small = heap.lease(5000);
        now = 100;
        large.canary.clear();
        small.canary.clear();
        assertFalse(large.release(true));
        assertTrue(small.release(true));
    }

    @Test
    void aSearchThatReachesItsOwnLimitIsNotCrowdedOut() {
        SharedHeap.Lease lease = heap.lease(100);
        heap.lease(100);
        lease.prepared();
        assertFalse(lease.release(true));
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

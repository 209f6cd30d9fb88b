package io.highwater.internal.cli.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class RequestQueueTest {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final RequestQueue queue = new RequestQueue(2);
    private double now;

    @Test
    void firstAttemptsStartInOrderAsJobsComeFree() {
        PendingRequest a = add("a");
        PendingRequest b = add("b");
        PendingRequest c = add("c");
        queue.endInput();
        assertEquals(List.of(a, b), ready());
        queue.finish(b);
        assertEquals(List.of(c), ready());
        queue.finish(a);
        assertFalse(queue.isDone());
        queue.finish(c);
        assertTrue(queue.isDone());
        assertEquals(0, queue.waitingBytes());
    }

    @Test
    void retriesNeitherWaitForAnEndlessSearchNorHoldUpOthers() {
        PendingRequest endless = running("endless", NO_LIMIT, true);
        queue.searchStarted(endless);
        PendingRequest large = running("large", NO_LIMIT, false);
        for (int attempt = 2; attempt <= RequestQueue.MAX_ATTEMPTS; attempt++) {
            assertTrue(queue.retry(large));
            PendingRequest small = add("small");
            assertEquals(List.of(large, small), ready());
            queue.finish(small);
        }
        assertFalse(queue.retry(large));
    }

    @Test
    void theFirstRetryWaitsForItsRivalsToPrepareAndTheLastForThemToEnd() {
        PendingRequest rival = running("rival", NO_LIMIT, false);
        PendingRequest large = running("large", NO_LIMIT, false);
        assertTrue(queue.retry(large));
        assertEquals(List.of(), ready());
        queue.searchStarted(rival);
        assertEquals(List.of(large), ready());
        assertTrue(queue.retry(large));
        PendingRequest later = add("later");
        assertEquals(List.of(later), ready());
        queue.finish(rival);
        assertEquals(List.of(large), ready());
    }

    @Test
    void oneRetryPreparesAtATimeAndThenTakesAJob() {
        PendingRequest a = running("a", NO_LIMIT, false);
        PendingRequest b = running("b", NO_LIMIT, false);
        queue.retry(a);
        queue.retry(b);
        assertEquals(List.of(a), ready());
        queue.searchStarted(a);
        assertEquals(List.of(b), ready());
        queue.searchStarted(b);
        add("c");
        assertEquals(List.of(), ready());
    }

    @Test
    void aRetryWaitsNoLongerThanItsTimeLimit() {
        running("rival", NO_LIMIT, false);
        now = 100;
        PendingRequest limited = running("limited", 5, false);
        now = 103;
        queue.retry(limited);
        assertNull(queue.pollCancelled());
        now = 105;
        assertEquals(limited, queue.pollCancelled());
        assertNull(queue.pollCancelled());
    }

    @Test
    void cancellingReachesEveryTicketWithThatIdOnce() {
        PendingRequest other = running("other", NO_LIMIT, false);
        PendingRequest retried = running("x", NO_LIMIT, false);
        queue.retry(retried);
        PendingRequest started = running("x", NO_LIMIT, false);
        PendingRequest queued = add("x");
        assertTrue(queue.cancel(new Id("x", false)));
        assertTrue(queue.cancel(new Id("x", false)));
        assertEquals(retried, queue.pollCancelled());
        assertEquals(queued, queue.pollCancelled());
        assertNull(queue.pollCancelled());
        assertTrue(started.isCancelledByRequest());
        assertFalse(other.isCancelled());
        List.of(retried, started, queued).forEach(queue::finish);
        assertFalse(queue.cancel(new Id("x", false)));
        assertFalse(running("x", NO_LIMIT, false).isCancelled());
    }

    @Test
    void idsAreComparedAsJsonValues() {
        queue.add(new PendingRequest(RawRequest.ofFile(10, "p"), () -> now));
        assertFalse(queue.cancel(new Id("10", false)));
        assertFalse(queue.cancel(new Id("1e99999999999", true)));
        assertTrue(queue.cancel(new Id("10.0", true)));
    }

    @Test
    void closingAnswersOnlyThoseThatHaveHadTheirTurn() {
        PendingRequest a = running("a", NO_LIMIT, false);
        PendingRequest b = running("b", NO_LIMIT, false);
        add("c");
        queue.retry(b);
        queue.close(143);
        add("d");
        assertEquals(b, queue.pollCancelled());
        assertEquals(List.of(), ready());
        assertEquals(List.of(143, 143), List.of(a.cancelCode(), b.cancelCode()));
        assertFalse(queue.awaitRoom(1));
        queue.finish(a);
        queue.finish(b);
        assertTrue(queue.isDone());
    }

    private PendingRequest add(String id) {
        PendingRequest pending =
                new PendingRequest(new RawRequest("", new Id(id, false), Map.of(), null, null), () -> now);
        queue.add(pending);
        return pending;
    }

    private PendingRequest running(String id, double timeLimit, boolean anytime) {
        PendingRequest pending = add(id);
        assertEquals(List.of(pending), ready());
        pending.start(timeLimit, anytime);
        return pending;
    }

    private List<PendingRequest> ready() {
        List<PendingRequest> matches = new ArrayList<>();
        for (PendingRequest pending = queue.pollReady(); pending != null; pending = queue.pollReady()) {
            matches.add(pending);
        }
        return matches;
    }
}

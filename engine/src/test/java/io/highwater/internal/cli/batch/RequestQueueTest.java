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

    private final RequestQueue queue = new RequestQueue(2);

    @Test
    void requestsStartInOrderAsJobsComeFree() {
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
    void cancellingReachesEveryRequestWithThatIdOnce() {
        PendingRequest other = running("other");
        PendingRequest started = running("x");
        PendingRequest queued = add("x");
        assertTrue(queue.cancel(new Id("x", false)));
        assertTrue(queue.cancel(new Id("x", false)));

        assertEquals(queued, queue.pollCancelled());
        assertNull(queue.pollCancelled());
        assertTrue(started.isCancelledByRequest());
        assertFalse(other.isCancelled());
        List.of(started, queued).forEach(queue::finish);
        assertFalse(queue.cancel(new Id("x", false)));
        assertFalse(running("x").isCancelled());
    }

    @Test
    void idsAreComparedAsJsonValues() {
        queue.add(new PendingRequest(RawRequest.ofFile(10, "p"), () -> 0));
        assertFalse(queue.cancel(new Id("10", false)));
        assertFalse(queue.cancel(new Id("1e99999999999", true)));
        assertTrue(queue.cancel(new Id("10.0", true)));
    }

    @Test
    void closingAnswersOnlyThoseThatHaveHadTheirTurn() {
        PendingRequest a = running("a");
        PendingRequest b = running("b");
        add("c");

        queue.close(143);
        add("d");
        assertNull(queue.pollCancelled());
        assertEquals(List.of(), ready());
        assertEquals(List.of(143, 143), List.of(a.cancelCode(), b.cancelCode()));
        assertFalse(queue.awaitRoom(1));
        queue.finish(a);
        queue.finish(b);
        assertTrue(queue.isDone());
    }

    private PendingRequest add(String id) {
        PendingRequest pending =
                new PendingRequest(new RawRequest("", new Id(id, false), Map.of(), null, null), () -> 0);
        queue.add(pending);
        return pending;
    }

    private PendingRequest running(String id) {
        PendingRequest pending = add(id);
        assertEquals(List.of(pending), ready());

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

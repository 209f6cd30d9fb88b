package io.highwater.internal.cli.batch;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.ExitCode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A retry that waits for a problem whose preparation never ends. */
@Timeout(20)
class AttemptTest {
    private final RawRequest raw = new RawRequest(
            "", Id.of(1), Map.of("problem", "../docs/examples/harbour/problem.pddl", "time_limit", "5"), null, null);

    @Test
    void aRetryWaitsNoLongerThanItsTimeLimit() throws Exception {
        double[] now = {100};
        // A second passes each time that the clock is read.
        String answer = answerOfRetry(new PendingRequest(raw, () -> now[0]++));
        assertTrue(answer.contains("\"out_of_time\"") && answer.contains("waiting for memory"), answer);
        assertTrue(now[0] > 105 && now[0] < 110, "the clock is at " + now[0]);
    }

    @Test
    void aCancelledRetryDoesNotWait() throws Exception {
        PendingRequest pending = new PendingRequest(raw, () -> 0);
        pending.cancel(ExitCode.CANCELLED_REQUEST, true);
        String answer = answerOfRetry(pending);
        assertTrue(answer.contains("\"cancelled\"") && answer.contains("130"), answer);
    }

    private String answerOfRetry(PendingRequest pending) throws UsageException {
        SharedHeap heap = new SharedHeap(new SharedHeap.JvmMeter(), () -> 0);
        SharedHeap.Reservation reservation = heap.reserve(0, 100);
        assertTrue(reservation.awaitTurn(() -> false));
        assertTrue(heap.reserve(0, 100).awaitTurn(() -> false));
        pending.start();
        assertTrue(reservation.queueRetry(true));
        Request request = raw.request(new Request.Defaults(new Arguments("batch", List.of(), List.of()), null, 1, 1));
        Attempt attempt = new Attempt(pending, request, reservation, Assertions::fail);
        attempt.run();
        assertFalse(attempt.queueRetry());
        return attempt.answer();
    }
}

package io.highwater.internal.cli.batch;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.ExitCode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A problem that has met a full heap, and waits for another that never ends. */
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

    private String answerOfRetry(PendingRequest pending) throws UsageException, IOException {
        SharedHeap heap = new SharedHeap(new SharedHeap.JvmMeter(), () -> 0);
        SharedHeap.Reservation reservation = heap.reserve(0, 100);
        assertTrue(reservation.awaitTurn(() -> false));
        assertTrue(heap.reserve(0, 100).awaitTurn(() -> false));
        pending.start();
        reservation.canary.clear();
        assertTrue(reservation.mayTryAgain());
        Request request = raw.request(new Request.Defaults(new Arguments("batch", List.of(), List.of()), null, 1, 1));
        Attempt attempt = new Attempt(pending, request, reservation, answer -> fail("an early answer"));
        attempt.run();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        attempt.answer().writeTo(line);
        return line.toString(StandardCharsets.UTF_8);
    }
}

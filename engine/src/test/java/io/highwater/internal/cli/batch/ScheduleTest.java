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
class ScheduleTest {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final Schedule schedule = new Schedule(2);
    private double now;

    @Test
    void firstAttemptsStartInOrderAsJobsComeFree() {
        Ticket a = add("a");
        Ticket b = add("b");
        Ticket c = add("c");
        schedule.endInput();
        assertEquals(List.of(a, b), ready());
        schedule.finish(b);
        assertEquals(List.of(c), ready());
        schedule.finish(a);
        assertFalse(schedule.isDone());
        schedule.finish(c);
        assertTrue(schedule.isDone());
        assertEquals(0, schedule.waitingBytes());
    }

    @Test
    void retriesNeitherWaitForAnEndlessSearchNorHoldUpOthers() {
        Ticket endless = running("endless", NO_LIMIT, true);
        schedule.prepared(endless);
        Ticket large = running("large", NO_LIMIT, false);
        for (int attempt = 2; attempt <= Schedule.MOST_ATTEMPTS; attempt++) {
            assertTrue(schedule.retry(large));
            Ticket small = add("small");
            assertEquals(List.of(large, small), ready());
            schedule.finish(small);
        }
        assertFalse(schedule.retry(large));
    }

    @Test
    void theFirstRetryWaitsForItsRivalsToPrepareAndTheLastForThemToEnd() {
        Ticket rival = running("rival", NO_LIMIT, false);
        Ticket large = running("large", NO_LIMIT, false);
        assertTrue(schedule.retry(large));
        assertEquals(List.of(), ready());
        schedule.prepared(rival);
        assertEquals(List.of(large), ready());
        assertTrue(schedule.retry(large));
        Ticket later = add("later");
        assertEquals(List.of(later), ready());
        schedule.finish(rival);
        assertEquals(List.of(large), ready());
    }

    @Test
    void oneRetryPreparesAtATimeAndThenTakesAJob() {
        Ticket a = running("a", NO_LIMIT, false);
        Ticket b = running("b", NO_LIMIT, false);
        schedule.retry(a);
        schedule.retry(b);
        assertEquals(List.of(a), ready());
        schedule.prepared(a);
        assertEquals(List.of(b), ready());
        schedule.prepared(b);
        add("c");
        assertEquals(List.of(), ready());
    }

    @Test
    void aRetryWaitsNoLongerThanItsTimeLimit() {
        running("rival", NO_LIMIT, false);
        now = 100;
        Ticket limited = running("limited", 5, false);
        now = 103;
        schedule.retry(limited);
        assertNull(schedule.pollWithdrawn());
        now = 105;
        assertEquals(limited, schedule.pollWithdrawn());
        assertNull(schedule.pollWithdrawn());
    }

    @Test
    void cancellingReachesEveryTicketWithThatIdOnce() {
        Ticket other = running("other", NO_LIMIT, false);
        Ticket retried = running("x", NO_LIMIT, false);
        schedule.retry(retried);
        Ticket started = running("x", NO_LIMIT, false);
        Ticket queued = add("x");
        assertTrue(schedule.cancel(new Id("x", false)));
        assertTrue(schedule.cancel(new Id("x", false)));
        assertEquals(retried, schedule.pollWithdrawn());
        assertEquals(queued, schedule.pollWithdrawn());
        assertNull(schedule.pollWithdrawn());
        assertTrue(started.isCancelledByRequest());
        assertFalse(other.isCancelled());
        List.of(retried, started, queued).forEach(schedule::finish);
        assertFalse(schedule.cancel(new Id("x", false)));
        assertFalse(running("x", NO_LIMIT, false).isCancelled());
    }

    @Test
    void idsAreComparedAsJsonValues() {
        schedule.add(new Ticket(Entry.ofFile(10, "p"), () -> now));
        assertFalse(schedule.cancel(new Id("10", false)));
        assertFalse(schedule.cancel(new Id("1e99999999999", true)));
        assertTrue(schedule.cancel(new Id("10.0", true)));
    }

    @Test
    void closingAnswersOnlyThoseThatHaveHadTheirTurn() {
        Ticket a = running("a", NO_LIMIT, false);
        Ticket b = running("b", NO_LIMIT, false);
        add("c");
        schedule.retry(b);
        schedule.close(143);
        add("d");
        assertEquals(b, schedule.pollWithdrawn());
        assertEquals(List.of(), ready());
        assertEquals(List.of(143, 143), List.of(a.cancelCode(), b.cancelCode()));
        assertFalse(schedule.awaitRoom(1));
        schedule.finish(a);
        schedule.finish(b);
        assertTrue(schedule.isDone());
    }

    private Ticket add(String id) {
        Ticket ticket = new Ticket(new Entry("", new Id(id, false), Map.of(), null, null), () -> now);
        schedule.add(ticket);
        return ticket;
    }

    private Ticket running(String id, double timeLimit, boolean anytime) {
        Ticket ticket = add(id);
        assertEquals(List.of(ticket), ready());
        ticket.start(timeLimit, anytime);
        return ticket;
    }

    private List<Ticket> ready() {
        List<Ticket> tickets = new ArrayList<>();
        for (Ticket ticket = schedule.pollReady(); ticket != null; ticket = schedule.pollReady()) {
            tickets.add(ticket);
        }
        return tickets;
    }
}

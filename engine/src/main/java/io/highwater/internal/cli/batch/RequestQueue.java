package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.report.ExitCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which ticket runs when. Any thread may call.
 *
 * <p>First attempts start in order, each when a job is free. A retry takes no job while it waits or is preparing, so it
 * holds up no first attempt. One retry is preparing at a time. Its <em>rivals</em> are the attempts that were running
 * when it was crowded out. The first retry waits until its rivals have stopped preparing. The second, which is the last,
 * waits until they and other last retries have ended, but for those that are endless.
 *
 * <p>A ticket that is cancelled or out of time while it waits is <em>withdrawn</em>: it is answered without an attempt.
 */
final class RequestQueue {
    static final int MAX_ATTEMPTS = 3;

    /** A ticket's attempt that is running, or that has to wait. The first has the number 1. */
    private static final class Turn {
        final int number;
        final Set<PendingRequest> rivals;
        boolean preparing = true;

        Turn(int number, Set<PendingRequest> rivals) {
            this.number = number;
            this.rivals = rivals;
        }

        boolean isPreparingRetry() {
            return number > 1 && preparing;
        }
    }

    private final int jobs;

    // Guarded by this. Each unanswered ticket is listed by its id, and in one of the other four until it is being
    // answered.
    private final Map<String, List<PendingRequest>> unanswered = new HashMap<>();
    private final Set<PendingRequest> waiting = new LinkedHashSet<>();
    private final Map<PendingRequest, Turn> running = new LinkedHashMap<>();
    private final Map<PendingRequest, Turn> retries = new LinkedHashMap<>();
    private final Queue<PendingRequest> cancelled = new ArrayDeque<>();
    private long waitingBytes;
    private boolean inputEnded;
    private boolean closed;
    private boolean changed;

    RequestQueue(int jobs) {
        this.jobs = jobs;
    }

    /** Queues a ticket. One that is cancelled already is withdrawn at once. Adding it twice does no harm. */
    synchronized void add(PendingRequest pending) {
        if (closed) {
            return;
        }
        List<PendingRequest> sameId =
                unanswered.computeIfAbsent(pending.raw.id().key(), key -> new ArrayList<>(1));
        if (sameId.isEmpty() || !pending.equals(sameId.get(sameId.size() - 1))) {
            sameId.add(pending);
        }
        if (pending.isCancelled()) {
            cancelled.add(pending);
        } else if (waiting.add(pending)) {
            waitingBytes += pending.bytes;
        }
        signal();
    }

    /** Cancels the unanswered tickets with that id. Returns whether there are any. */
    synchronized boolean cancel(Id id) {
        List<PendingRequest> matches = unanswered.getOrDefault(id.key(), List.of());
        for (PendingRequest pending : matches) {
            pending.cancel(ExitCode.CANCELLED_REQUEST, true);
            if (stopWaiting(pending)) {
                cancelled.add(pending);
            }
        }
        signal();
        return !matches.isEmpty();
    }

    /** Cancels the tickets that have had their turn, forgets the others, and takes no more. */
    synchronized void close(int exitCode) {
        closed = true;
        for (PendingRequest pending : List.copyOf(waiting)) {
            stopWaiting(pending);
            finish(pending);
        }
        running.keySet().forEach(pending -> pending.cancel(exitCode, false));
        retries.keySet().forEach(pending -> pending.cancel(exitCode, false));
        endInput();
    }

    synchronized void endInput() {
        inputEnded = true;
        signal();
    }

    /** A ticket to answer without an attempt, or null. */
    synchronized @Nullable PendingRequest pollCancelled() {
        for (PendingRequest pending : retries.keySet()) {
            if (pending.isCancelled() || pending.isOutOfTime()) {
                retries.remove(pending);
                return pending;
            }
        }
        return cancelled.poll();
    }

    /** A ticket whose next attempt must start now, or null. */
    synchronized @Nullable PendingRequest pollReady() {
        for (Map.Entry<PendingRequest, Turn> retry : retries.entrySet()) {
            PendingRequest pending = retry.getKey();
            if (mayStart(retry.getValue())) {
                running.put(pending, retry.getValue());
                retries.remove(pending);
                return pending;
            }
        }
        int busyJobs = 0;
        for (Turn turn : running.values()) {
            busyJobs += turn.isPreparingRetry() ? 0 : 1;
        }
        if (waiting.isEmpty() || busyJobs >= jobs) {
            return null;
        }
        PendingRequest first = waiting.iterator().next();
        running.put(first, new Turn(1, Set.of()));
        stopWaiting(first);
        return first;
    }

    private boolean mayStart(Turn retry) {
        for (Map.Entry<PendingRequest, Turn> other : running.entrySet()) {
            Turn turn = other.getValue();
            boolean isRival = retry.rivals.contains(other.getKey());
            boolean mustEnd = retry.number == MAX_ATTEMPTS
                    && (isRival || turn.number == MAX_ATTEMPTS)
                    && !other.getKey().isEndless();
            if (turn.isPreparingRetry() || (isRival && turn.preparing) || mustEnd) {
                return false;
            }
        }
        return true;
    }

    private boolean stopWaiting(PendingRequest pending) {
        if (!waiting.remove(pending)) {
            return false;
        }
        waitingBytes -= pending.bytes;
        notifyAll();
        return true;
    }

    /** Notes that a running attempt has started its search. */
    synchronized void searchStarted(PendingRequest pending) {
        Turn turn = running.get(pending);
        if (turn != null) {
            turn.preparing = false;
            signal();
        }
    }

    /** Takes back a running ticket that was crowded out, and returns true, unless that was its last attempt. */
    synchronized boolean retry(PendingRequest pending) {
        Turn last = running.get(pending);
        if (last == null || last.number == MAX_ATTEMPTS) {
            return false;
        }
        retries.put(pending, new Turn(last.number + 1, Set.copyOf(running.keySet())));
        running.remove(pending);
        signal();
        return true;
    }

    /** Forgets a ticket that has been answered. */
    synchronized void finish(PendingRequest pending) {
        running.remove(pending);
        String key = pending.raw.id().key();
        List<PendingRequest> sameId = unanswered.get(key);
        if (sameId != null && sameId.remove(pending) && sameId.isEmpty()) {
            unanswered.remove(key);
        }
        signal();
    }

    /** The heap that the tickets take that have not had their turn. */
    synchronized long waitingBytes() {
        return waitingBytes;
    }

    synchronized boolean hasInputEnded() {
        return inputEnded;
    }

    /** Whether every ticket is answered, and no more will come. */
    synchronized boolean isDone() {
        return inputEnded && unanswered.isEmpty();
    }

    /** Waits until the waiting tickets take less than that. Returns false if the schedule is closed. */
    synchronized boolean awaitRoom(long bytes) {
        await(() -> closed || waitingBytes < bytes, Long.MAX_VALUE);
        return !closed;
    }

    /** Waits that long at most, until a poll may give what the last did not. */
    synchronized void awaitChange(long nanos) {
        await(() -> changed, nanos);
        changed = false;
    }

    /** Waits that long at most, until {@link #isDone}. */
    synchronized void awaitDone(long nanos) {
        await(this::isDone, nanos);
    }

    private void signal() {
        changed = true;
        notifyAll();
    }

    private void await(BooleanSupplier condition, long nanos) {
        long start = System.nanoTime();
        try {
            for (long left = nanos; left > 0 && !condition.getAsBoolean(); left = nanos - (System.nanoTime() - start)) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

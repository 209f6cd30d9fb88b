package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.report.ExitCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The unanswered requests. They start in order, at most {@code jobs} at a time. Thread-safe. */
final class RequestQueue {
    private final int jobs;

    // Guarded by this. Each request is listed by its id, and in one of the other three until it is being answered.
    private final Map<String, List<PendingRequest>> unanswered = new HashMap<>();
    private final Set<PendingRequest> waiting = new LinkedHashSet<>();
    private final Set<PendingRequest> running = new HashSet<>();
    private final Queue<PendingRequest> cancelled = new ArrayDeque<>();
    private long waitingBytes;
    private boolean inputEnded;
    private boolean closed;
    private boolean changed;

    RequestQueue(int jobs) {
        this.jobs = jobs;
    }

    /** Queues a request. One that is cancelled already skips the queue. Adding it twice does no harm. */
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

    /** Cancels the unanswered requests with that id. Returns whether there are any. */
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

    /** Cancels the running requests, drops the waiting ones unanswered, and takes no more. */
    synchronized void close(int exitCode) {
        closed = true;
        for (PendingRequest pending : List.copyOf(waiting)) {
            stopWaiting(pending);
            finish(pending);
        }
        running.forEach(pending -> pending.cancel(exitCode, false));
        endInput();
    }

    synchronized void endInput() {
        inputEnded = true;
        signal();
    }

    /** Takes a request that was cancelled while it waited, or returns null. It needs an answer, but no job. */
    synchronized @Nullable PendingRequest pollCancelled() {
        return cancelled.poll();
    }

    /** Takes the next request if a job is free, or returns null. */
    synchronized @Nullable PendingRequest pollReady() {
        if (waiting.isEmpty() || running.size() >= jobs) {
            return null;
        }
        PendingRequest first = waiting.iterator().next();
        running.add(first);
        stopWaiting(first);
        return first;
    }

    private boolean stopWaiting(PendingRequest pending) {
        if (!waiting.remove(pending)) {
            return false;
        }
        waitingBytes -= pending.bytes;
        notifyAll();
        return true;
    }

    /** Forgets a request that has been answered. */
    synchronized void finish(PendingRequest pending) {
        running.remove(pending);
        String key = pending.raw.id().key();
        List<PendingRequest> sameId = unanswered.get(key);
        if (sameId != null && sameId.remove(pending) && sameId.isEmpty()) {
            unanswered.remove(key);
        }
        signal();
    }

    /** The heap that the waiting requests take. */
    synchronized long waitingBytes() {
        return waitingBytes;
    }

    synchronized boolean hasInputEnded() {
        return inputEnded;
    }

    /** Whether every request is answered, and no more will come. */
    synchronized boolean isDone() {
        return inputEnded && unanswered.isEmpty();
    }

    /** Waits until the waiting requests take less than that. Returns false if the queue is closed. */
    synchronized boolean awaitRoom(long bytes) {
        await(() -> closed || waitingBytes < bytes, Long.MAX_VALUE);
        return !closed;
    }

    /** Waits that long at most, until the queue has changed since the last call. */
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

package io.highwater;

import io.highwater.internal.concurrent.Malloc;
import io.highwater.internal.util.Interrupts;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job on a thread of its own, while the caller's thread watches the time limit and calls the listener. The job
 * is stopped by an interrupt, which thus never reaches the user's code.
 */
final class BackgroundRun {
    static final long PROGRESS_NANOS = 100_000_000;

    /** Reading and grounding recurse over a formula's depth. */
    private static final long STACK_BYTES = 8 << 20;

    private static final Duration FOREVER = Duration.ofDays(36_500);
    static final long NO_LIMIT = FOREVER.toNanos();

    private final long limitNanos;

    // Guarded by this.
    private final ArrayDeque<Runnable> events = new ArrayDeque<>();
    private boolean started;
    private @Nullable Thread jobThread;
    private long deadline;
    private long nextProgress;
    private @Nullable Outcome stopCause;
    private @Nullable Outcome outcome;
    private @Nullable Throwable failure;
    private boolean callerInterrupted;

    BackgroundRun(Options options) {
        limitNanos = nanosOf(options.timeLimit());
    }

    /** A limit in nanoseconds. A missing or absurd one is {@link #NO_LIMIT}. */
    static long nanosOf(Optional<Duration> limit) {
        return limit.isPresent() && limit.get().compareTo(FOREVER) < 0
                ? limit.get().toNanos()
                : NO_LIMIT;
    }

    /** Returns once the job has ended, and throws what the job or an event threw. */
    Outcome run(Supplier<Outcome> job, Runnable progress) {
        return begin() ? goOn(job, progress) : Outcome.CANCELLED;
    }

    /** The same for a run that has {@linkplain #begin begun} on the caller's thread. */
    Outcome goOn(Supplier<Outcome> job, Runnable progress) {
        readAgrona();
        Malloc.requireAccess();
        Thread thread = new Thread(null, () -> work(job), "highwater-run", STACK_BYTES);
        thread.setDaemon(true);
        start(thread);
        try {
            for (Runnable event = next(progress); event != null; event = next(progress)) {
                event.run();
            }
        } finally {
            thread.interrupt();
            Interrupts.join(thread);
            restoreInterrupt();
        }
        return conclusion();
    }

    private synchronized void start(Thread thread) {
        thread.start();
        jobThread = thread;
        if (stopCause != null) {
            thread.interrupt();
        }
    }

    /**
     * Lets Highwater's module use Agrona. The module's descriptor cannot require it, because Agrona 1 and 2 have
     * different module names, and a build tool leaves a library that nothing requires on the class path.
     */
    private static void readAgrona() {
        Module own = BackgroundRun.class.getModule();
        if (own.isNamed()) {
            try {
                own.addReads(Class.forName("org.agrona.DirectBuffer").getModule());
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException("Highwater needs Agrona 1.23 or 2", e);
            }
        }
    }

    /** Has the caller's thread run this, in order. */
    synchronized void post(Runnable event) {
        events.add(event);
        notifyAll();
    }

    synchronized void cancel() {
        stop(Outcome.CANCELLED);
        notifyAll();
    }

    /** Whether the job has ended, or has been told to. */
    synchronized boolean isEnding() {
        return stopCause != null || outcome != null;
    }

    /** What has stopped a run that is still on the caller's thread, if anything has. */
    synchronized @Nullable Outcome stopCauseAt(long now) {
        if (Thread.currentThread().isInterrupted()) {
            stop(Outcome.CANCELLED);
        } else if (now - deadline >= 0) {
            stop(Outcome.OUT_OF_TIME);
        }
        return stopCause;
    }

    /** Starts the clock, and returns false if the run is cancelled already. */
    synchronized boolean begin() {
        if (started) {
            throw new IllegalStateException("this has been run already; make a new one for each run");
        }
        started = true;
        deadline = System.nanoTime() + limitNanos;
        nextProgress = System.nanoTime() + PROGRESS_NANOS;
        return stopCause == null && !Thread.currentThread().isInterrupted();
    }

    private void work(Supplier<Outcome> job) {
        try {
            end(job.get(), null);
        } catch (OutOfMemoryError e) {
            end(Outcome.OUT_OF_MEMORY, null);
        } catch (RuntimeException | Error e) {
            boolean stopped =
                    e instanceof CancellationException && Thread.currentThread().isInterrupted();
            end(Outcome.CANCELLED, stopped ? null : e);
        }
    }

    private synchronized void end(Outcome reached, @Nullable Throwable error) {
        outcome = reached;
        failure = error;
        notifyAll();
    }

    /** Waits for the next thing to tell the listener. Returns null once the job has ended and all is told. */
    private synchronized @Nullable Runnable next(Runnable progress) {
        while (true) {
            long now = System.nanoTime();
            if (now - deadline >= 0) {
                stop(Outcome.OUT_OF_TIME);
            }

            if (!events.isEmpty() || outcome != null) {
                return events.poll();
            }
            if (isProgressDue(now)) {
                return progress;
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(
                        this, stopCause == null ? Math.min(nextProgress - now, deadline - now) : nextProgress - now);
            } catch (InterruptedException e) {
                callerInterrupted = true;
                stop(Outcome.CANCELLED);
            }
        }
    }

    /** Whether the caller should report progress now. If so, the next report is due an interval later. */
    synchronized boolean isProgressDue(long now) {
        boolean isDue = now - nextProgress >= 0;
        nextProgress = isDue ? now + PROGRESS_NANOS : nextProgress;
        return isDue;
    }

    private void stop(Outcome cause) {
        stopCause = stopCause == null ? cause : stopCause;
        if (jobThread != null) {
            jobThread.interrupt();
        }
    }

    private synchronized void restoreInterrupt() {
        if (callerInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Outcome conclusion() {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        Outcome reached = outcome == null ? Outcome.CANCELLED : outcome;
        return reached == Outcome.CANCELLED && stopCause != null ? stopCause : reached;
    }
}

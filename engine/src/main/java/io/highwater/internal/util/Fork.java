package io.highwater.internal.util;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A value that is computed on a thread of its own, while the caller does something else. Any thread may ask for it. */
public final class Fork<T> {
    private final FutureTask<T> work;

    private Fork(Callable<T> computation) {
        work = new FutureTask<>(computation);
    }

    /** Starts the computation on a new thread if {@code aside}, and otherwise does it before returning. */
    public static <T> Fork<T> of(Callable<T> computation, boolean aside) {
        Fork<T> fork = new Fork<>(computation);
        if (aside) {
            Thread thread = new Thread(fork.work, "highwater-preparation");
            thread.setDaemon(true);
            thread.start();
        } else {
            fork.work.run();
            fork.get();
        }
        return fork;
    }

    /**
     * Waits for the value, and throws what its computation threw.
     *
     * @throws CancellationException if the thread is interrupted first. That stops the computation too
     */
    public T get() {
        try {
            return work.get();
        } catch (InterruptedException e) {
            work.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw unwrapped(e);
        }
    }

    /** Waits so long at most, or until an interrupt, and then stops the computation. Throws what that threw before. */
    public void awaitAtMost(long millis) {
        try {
            work.get(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            work.cancel(true);
            Thread.currentThread().interrupt();
        } catch (TimeoutException e) {
            work.cancel(true);
        } catch (ExecutionException e) {
            throw unwrapped(e);
        }
    }

    private static RuntimeException unwrapped(ExecutionException wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(wrapper);
    }
}

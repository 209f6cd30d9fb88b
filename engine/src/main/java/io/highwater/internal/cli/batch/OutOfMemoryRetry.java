package io.highwater.internal.cli.batch;

import java.util.concurrent.locks.LockSupport;

/**
 * Retries after an OutOfMemoryError, for up to 10 tries. A problem that fills the heap soon fails and frees it, and until
 * then any other thread's allocation may fail too.
 */
final class OutOfMemoryRetry {
    static final int TRIES = 10;
    private static final long PAUSE_NANOS = 100_000_000;

    /** An operation that is safe to repeat after it has failed. */
    interface Work<T, E extends Exception> {
        T get() throws E;
    }

    private OutOfMemoryRetry() {}

    /** Returns the result of the first try that succeeds, or throws the last try's error. */
    static <T, E extends Exception> T retrying(Work<T, E> work) throws E {
        for (int tries = 1; tries < TRIES; tries++) {
            try {
                return work.get();
            } catch (OutOfMemoryError e) {
                pause();
            }
        }
        return work.get();
    }

    static void retry(Runnable work) {
        retrying(() -> {
            work.run();
            return true;
        });
    }

    static void pause() {
        LockSupport.parkNanos(PAUSE_NANOS);
    }
}

package io.highwater.internal.cli.batch;

import java.util.concurrent.locks.LockSupport;

/** Gets the batch's own work past the moment at which a problem has filled the heap and has not yet been ended. */
final class OutOfMemoryRetry {
    private static final int TRIES = 10;
    private static final long PAUSE_NANOS = 100_000_000;

    /** Work that does no harm if it is repeated after it has failed. */
    interface Work<T, E extends Exception> {
        T get() throws E;
    }

    private OutOfMemoryRetry() {}

    /** Does the work, and repeats it a few times if it finds the heap full. */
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

package io.highwater.internal.lifted;

import java.util.concurrent.CancellationException;

/** Lets long loops over a lifted task be stopped from outside. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread has been interrupted. */
    public static void poll() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }
}

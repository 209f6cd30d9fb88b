package io.highwater.internal.util;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Lets long loops be stopped from outside, and waits for their threads. */
public final class Interrupts {
    /** A loop whose rounds take nanoseconds polls once in this many. */
    public static final int PERIOD = 1024;

    private static final ThreadLocal<Boolean> IGNORING = new ThreadLocal<>();

    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread has been interrupted. */
    public static void poll() {
        if (Thread.currentThread().isInterrupted() && IGNORING.get() == null) {
            throw new CancellationException("interrupted");
        }
    }

    /** Does work that {@link #poll} does not stop. The interrupt stays set. */
    public static <T> T ignoring(Supplier<T> work) {
        IGNORING.set(true);
        try {
            return work.get();
        } finally {
            IGNORING.remove();
        }
    }

    /** Waits for a thread to end, whatever interrupts come, and leaves the interrupt set if any did. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

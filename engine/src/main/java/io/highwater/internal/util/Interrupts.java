package io.highwater.internal.util;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Lets long loops be stopped from outside, and waits for their threads. */
public final class Interrupts {
    /** A loop whose rounds take nanoseconds polls once in this many. */
    public static final int PERIOD = 1024;

    private static final ThreadLocal<Grace> GRACE = new ThreadLocal<>();

    private Interrupts() {}

    /** Throws {@link CancellationException} if this thread has been interrupted, or {@linkplain StoppableThread stopped}. */
    public static void poll() {
        Thread thread = Thread.currentThread();
        if (thread.isInterrupted() ? hasNoGrace() : thread instanceof StoppableThread worker && worker.mustStop()) {
            throw new CancellationException("interrupted");
        }
    }

    private static boolean hasNoGrace() {
        Grace grace = GRACE.get();
        return grace == null || grace.isOver();
    }

    /** Does work that an interrupt stops only once a grace is over. The interrupt stays set. */
    public static <T> T within(Grace grace, Supplier<T> work) {
        GRACE.set(grace);
        try {
            return work.get();
        } finally {
            GRACE.remove();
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

package io.highwater.internal.util;

/** A short time for which work may go on after it has been told to stop. It starts when it is first asked. Any thread may call. */
public final class Grace {
    private final long nanos;

    // Guarded by this.
    private boolean hasStarted;
    private long end;

    public Grace(long millis) {
        nanos = millis * 1_000_000;
    }

    synchronized boolean isOver() {
        long now = System.nanoTime();
        end = hasStarted ? end : now + nanos;
        hasStarted = true;
        return now - end >= 0;
    }
}

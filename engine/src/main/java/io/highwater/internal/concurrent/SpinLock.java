package io.highwater.internal.concurrent;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * A test-and-test-and-set lock for sections of well under a microsecond. A waiter reads without writing, and gives up
 * its CPU when the holder seems to have lost its own.
 *
 * <p>Blocking, unfair and not reentrant. Taking it is a CAS, releasing it a release write. Checked by {@code
 * FrontierStress}.
 */
public final class SpinLock {
    private static final int SPINS = 256;
    private static final int YIELDS = 4;
    private static final long PARK_NANOS = 100_000;

    private final AtomicBoolean held = new AtomicBoolean();

    public void lock() {
        if (!held.compareAndSet(false, true)) {
            lockContended();
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Yielding is one step of the back-off; nothing relies on it.
    private void lockContended() {
        for (long attempt = 0; held.getOpaque() || !held.compareAndSet(false, true); attempt++) {
            if (attempt < SPINS) {
                Thread.onSpinWait();
            } else if (attempt < SPINS + YIELDS) {
                Thread.yield();
            } else {
                LockSupport.parkNanos(PARK_NANOS);
            }
        }
    }

    public void unlock() {
        held.setRelease(false);
    }
}

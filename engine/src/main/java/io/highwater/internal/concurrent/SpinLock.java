package io.highwater.internal.concurrent;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * A test-and-test-and-set lock for sections of well under a microsecond. A waiter reads without writing, and gives up
 * its CPU when the holder seems to have lost its own. Its naps then grow quickly: where threads outnumber CPUs, that puts the surplus to sleep, and leaves the CPUs to the holder and the compiler.
 *
 * <p>Blocking, unfair and not reentrant. Taking it is a CAS, releasing it a release write. Checked by {@code
 * FrontierStress}.
 */
public final class SpinLock {
    private static final int SPINS = 1024;
    private static final long FIRST_PARK_NANOS = 1_000_000;
    private static final long LONGEST_PARK_NANOS = 100_000_000;
    private static final int PARK_GROWTH = 8;

    private final AtomicBoolean held = new AtomicBoolean();

    public void lock() {
        if (!held.compareAndSet(false, true)) {
            lockContended();
        }
    }

    private void lockContended() {
        long parkNanos = FIRST_PARK_NANOS;
        for (long attempt = 0; held.getOpaque() || !held.compareAndSet(false, true); attempt++) {
            if (attempt < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(parkNanos);
                parkNanos = Math.min(PARK_GROWTH * parkNanos, LONGEST_PARK_NANOS);
            }
        }
    }

    public void unlock() {
        held.setRelease(false);
    }
}

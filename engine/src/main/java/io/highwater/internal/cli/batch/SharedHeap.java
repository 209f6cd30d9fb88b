package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.report.ExitCode;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * The heap, as the problems of a batch share it. Each holds a <em>lease</em> for as much as its memory limit. The JVM
 * cannot tell whose objects are whose, so the heap is only known to be <em>overdrawn</em> when it holds more than all
 * leases together. Whose fault that was shows when the suspects run alone.
 */
final class SharedHeap {
    /** Checks take at most 1 / CHECK_SHARE of the time, since each collects the garbage. */
    private static final int CHECK_SHARE = 10;

    /** A lease that must be alone takes the write lock. It is fair, so that no new lease passes that one. */
    private final ReadWriteLock sharing = new ReentrantReadWriteLock(true);

    // Guarded by this.
    private final List<Lease> leases = new ArrayList<>();
    private long nextCheck = System.nanoTime();

    private volatile int closingCode = ExitCode.SUCCESS;

    /** One problem's use of the heap. */
    final class Lease implements AutoCloseable {
        private final long bytes;
        private final Lock lock;

        /** The JVM clears every soft reference before it says that the heap is full. */
        private final SoftReference<Object> canary = new SoftReference<>(new Object());

        private volatile boolean hadCompany;
        private volatile boolean overdrawn;

        private Lease(long bytes, Lock lock) {
            this.bytes = bytes;
            this.lock = lock;
        }

        /** Whether the heap has been found overdrawn during this lease. May collect the garbage to find out. */
        boolean isOverdrawn() {
            check();
            return overdrawn;
        }

        /** Whether the heap was overdrawn or full during this lease, and others may be to blame. */
        boolean wasCrowded() {
            return hadCompany && (overdrawn || canary.get() == null);
        }

        /** The exit code with which the batch is ending, or success while it goes on. */
        int closingCode() {
            return closingCode;
        }

        @Override
        public void close() {
            remove(this);
            lock.unlock();
        }
    }

    /** Waits for its turn: a lease that is alone shares the heap with no other. */
    Lease lease(long bytes, boolean alone) {
        Lease lease = new Lease(bytes, alone ? sharing.writeLock() : sharing.readLock());
        lease.lock.lock();
        add(lease);
        return lease;
    }

    boolean isClosed() {
        return closingCode != ExitCode.SUCCESS;
    }

    /** Tells the holders of leases to end, and waits that long at most until they have. */
    void close(int exitCode, long seconds) {
        closingCode = exitCode;
        try {
            boolean unused = sharing.writeLock().tryLock(seconds, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void add(Lease lease) {
        leases.add(lease);
        for (Lease each : leases) {
            if (leases.size() > 1) {
                each.hadCompany = true;
            }
        }
    }

    private synchronized void remove(Lease lease) {
        leases.remove(lease);
    }

    private synchronized void check() {
        double allowed = 0;
        for (Lease lease : leases) {
            allowed += (double) lease.bytes;
        }
        long start = System.nanoTime();
        if (start - nextCheck < 0 || usedBytes() <= allowed) {
            return;
        }
        System.gc();
        if (usedBytes() > allowed) {
            leases.forEach(lease -> lease.overdrawn = true);
        } else {
            nextCheck = start + CHECK_SHARE * (System.nanoTime() - start);
        }
    }

    private static double usedBytes() {
        return (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
}

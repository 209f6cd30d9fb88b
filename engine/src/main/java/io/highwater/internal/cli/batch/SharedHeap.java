package io.highwater.internal.cli.batch;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds each running problem's heap to its memory limit, in every phase. Thread-safe.
 *
 * <p>The JVM cannot tell whose objects are whose. So a problem is a <em>suspect</em> when the heap holds more than its limit
 * would explain if no other problem held more than it may. A suspect is stopped and <em>weighed</em>: its weight is the heap
 * that this frees. It is out of memory if it ran alone, or is too heavy for the second time, since one weighing may also
 * catch what another problem has just freed. Otherwise it starts again.
 */
final class SharedHeap {
    /** Measures the heap. Tests have their own. */
    interface Meter {
        /** The bytes in use, garbage included. */
        long usedBytes();

        long maxBytes();

        void collectGarbage();

        long nanoTime();
    }

    /** The JVM's own heap. */
    static final class JvmMeter implements Meter {
        @Override
        public long usedBytes() {
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        }

        @Override
        public long maxBytes() {
            return Runtime.getRuntime().maxMemory();
        }

        @Override
        public void collectGarbage() {
            System.gc();
        }

        @Override
        public long nanoTime() {
            return System.nanoTime();
        }
    }

    /** Checks take at most 1 / CHECK_SHARE of the time, since each collects the garbage. */
    private static final int CHECK_SHARE = 10;

    /** Beyond this share of the heap, the collector runs most of the time, and any thread's allocation may fail. */
    private static final double NEARLY_FULL = 0.9;

    /** How often a waiting problem looks whether it is cancelled or out of time. */
    private static final long POLL_MILLIS = 20;

    private final Meter meter;
    private final LongSupplier queuedBytes;

    // Guarded by this, as the reservations' fields are. The oldest reservation comes first.
    private final List<Reservation> reservations = new ArrayList<>();
    private long nextCheck;
    private long released;

    /** The suspect that is being stopped, and the heap in use before that. There is one at a time. */
    private @Nullable Reservation suspect;

    private long heapWithSuspect;

    /** The queued bytes are the heap of the requests that have no reservation yet. It counts against no limit. */
    SharedHeap(Meter meter, LongSupplier queuedBytes) {
        this.meter = meter;
        this.queuedBytes = queuedBytes;
        nextCheck = meter.nanoTime();
    }

    /** One problem's share of the heap, through all its attempts. */
    final class Reservation {
        /** Shows that the heap may have been full: the JVM clears every soft reference before an OutOfMemoryError. */
        SoftReference<Object> canary = new SoftReference<>(new Object());

        private final long requestBytes;
        private final long limit;

        /** The most that any other problem is taken to hold. It rises when a weighing shows that they hold more. */
        private long othersHold;

        private boolean isRunning;
        private boolean ranBesideOthers;
        private int weighings;
        private boolean wasTooHeavy;

        /** After it has met a full heap, it waits for another problem to end: for more to be released than this. */
        private long waitsAfter = -1;

        private Reservation(long requestBytes, long limit) {
            this.requestBytes = requestBytes;
            this.limit = limit;
            othersHold = limit;
        }

        /** Waits until the problem may start. Returns false if {@code givesUp} holds first. */
        boolean awaitTurn(BooleanSupplier givesUp) {
            synchronized (SharedHeap.this) {
                try {
                    while (!givesUp.getAsBoolean()) {
                        if (released > waitsAfter || running() == 0) {
                            start(this);
                            return true;
                        }
                        TimeUnit.MILLISECONDS.timedWait(SharedHeap.this, POLL_MILLIS);
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
                return false;
            }
        }

        /** Whether the attempt must stop because the heap holds too much. May collect the garbage to find out. */
        boolean mustStop() {
            synchronized (SharedHeap.this) {
                if (suspect == null) {
                    checkHeap();
                }
                return equals(suspect);
            }
        }

        /**
         * Ends an attempt that has run out of memory, and says whether to make another, because other problems may be the cause.
         * Nothing of the attempt's task may be reachable any more.
         */
        boolean mayTryAgain() {
            synchronized (SharedHeap.this) {
                isRunning = false;
                boolean wasSuspect = equals(suspect);
                boolean wasFull = canary.get() == null || (wasSuspect && isNearlyFull(heapWithSuspect));
                waitsAfter = wasFull ? released : -1;
                if (!wasSuspect) {
                    return wasFull && ranBesideOthers;
                }
                suspect = null;
                return ranBesideOthers && weigh();
            }
        }

        private boolean weigh() {
            weighings++;
            meter.collectGarbage();
            if (heapWithSuspect - meter.usedBytes() <= limit) {
                othersHold = Math.max(othersHold, 2 * heapWithSuspect);
                return true;
            }
            wasTooHeavy = !wasTooHeavy;
            return wasTooHeavy;
        }

        void release() {
            synchronized (SharedHeap.this) {
                suspect = equals(suspect) ? null : suspect;
                released += reservations.remove(this) ? 1 : 0;
                SharedHeap.this.notifyAll();
            }
        }

        /** The heap above which it is a suspect. */
        private double allowance() {
            double sum = (double) queuedBytes.getAsLong();
            for (Reservation other : reservations) {
                sum += (double) (other.isRunning ? Math.min(other.limit, othersHold) : other.requestBytes);
            }
            return sum;
        }
    }

    /** Adds a problem, which counts as {@code requestBytes} while it waits. */
    synchronized Reservation reserve(long requestBytes, long limit) {
        Reservation reservation = new Reservation(requestBytes, limit);
        reservations.add(reservation);
        return reservation;
    }

    private void start(Reservation next) {
        next.canary = new SoftReference<>(new Object());
        next.ranBesideOthers = false;
        for (Reservation other : reservations) {
            other.ranBesideOthers |= other.isRunning;
            next.ranBesideOthers |= other.isRunning;
        }
        next.isRunning = true;
    }

    private int running() {
        int count = 0;
        for (Reservation reservation : reservations) {
            count += reservation.isRunning ? 1 : 0;
        }
        return count;
    }

    private boolean isNearlyFull(long used) {
        return (double) used > NEARLY_FULL * (double) meter.maxBytes();
    }

    private void checkHeap() {
        long start = meter.nanoTime();
        if (start - nextCheck < 0 || suspectAt(meter.usedBytes()) == null) {
            return;
        }
        meter.collectGarbage();
        heapWithSuspect = meter.usedBytes();
        suspect = suspectAt(heapWithSuspect);
        if (suspect == null) {
            nextCheck = start + CHECK_SHARE * (meter.nanoTime() - start);
        } else {
            suspect.ranBesideOthers = running() > 1;
        }
    }

    /**
     * The problem to stop at a size of the heap, if any. It is one that was too heavy before, or else the least weighed. The
     * newest of those has the least to repeat.
     */
    private @Nullable Reservation suspectAt(long used) {
        boolean isCrowded = running() > 1 && isNearlyFull(used);
        Reservation first = null;
        for (Reservation next : reservations) {
            if (next.isRunning
                    && (isCrowded || (double) used > next.allowance())
                    && (first == null
                            || next.wasTooHeavy
                            || (!first.wasTooHeavy && next.weighings <= first.weighings))) {
                first = next;
            }
        }
        return first;
    }
}

package io.highwater.internal.cli.batch;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Holds the heap to the sum of the running problems' memory limits. Thread-safe.
 *
 * <p>The JVM cannot tell whose objects are whose. So when the heap is over that sum, or several problems have nearly
 * filled it, every problem in preparation is stopped. Each that ran beside another is retried once, with nothing else in
 * preparation, and that outcome is final. The one that started last goes first, since it has least to repeat.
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

    private enum Phase {
        WAITING,
        PREPARING,
        SEARCHING
    }

    private final Meter meter;
    private final LongSupplier queuedBytes;

    // Guarded by this, as the reservations' fields are. The oldest reservation comes first.
    private final List<Reservation> reservations = new ArrayList<>();
    private long nextCheck;

    /** The queued bytes are the heap of the requests that have no reservation yet. It counts against no limit. */
    SharedHeap(Meter meter, LongSupplier queuedBytes) {
        this.meter = meter;
        this.queuedBytes = queuedBytes;
        nextCheck = meter.nanoTime();
    }

    /** One problem's share of the heap, through its first attempt and its retry. */
    final class Reservation {
        /** Shows that the heap may have been full: the JVM clears every soft reference before an OutOfMemoryError. */
        final SoftReference<Object> canary = new SoftReference<>(new Object());

        private final long requestBytes;
        private double limit;
        private Phase phase = Phase.WAITING;
        private boolean isRetry;
        private boolean ranBesideOthers;
        private boolean mustStop;

        private Reservation(long requestBytes, long limit) {
            this.requestBytes = requestBytes;
            this.limit = (double) limit;
        }

        /** Waits until the problem may start its preparation. Returns false if {@code givesUp} holds first. */
        boolean awaitTurn(BooleanSupplier givesUp) {
            synchronized (SharedHeap.this) {
                try {
                    while (!givesUp.getAsBoolean()) {
                        if (mayStart(this)) {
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
                if (phase == Phase.PREPARING) {
                    checkHeap();
                }
                return mustStop;
            }
        }

        /** Notes that the search has started. Its states lie off the heap, so it is not stopped any more. */
        void searchStarted() {
            enter(Phase.SEARCHING);
        }

        /**
         * Queues the retry of an attempt that ran out of memory, if another problem may have been the cause.
         *
         * @param stopped whether the attempt ended because of {@link #mustStop}
         * @return false if the outcome is final
         */
        boolean queueRetry(boolean stopped) {
            synchronized (SharedHeap.this) {
                if (isRetry || !ranBesideOthers || !(stopped || canary.get() == null)) {
                    return false;
                }
                isRetry = true;
                enter(Phase.WAITING);
                return true;
            }
        }

        void release() {
            synchronized (SharedHeap.this) {
                reservations.remove(this);
                SharedHeap.this.notifyAll();
            }
        }

        private void enter(Phase next) {
            synchronized (SharedHeap.this) {
                phase = next;
                mustStop = false;
                SharedHeap.this.notifyAll();
            }
        }
    }

    /** Adds a problem, which counts as {@code requestBytes} while it waits and as {@code limit} while it runs. */
    synchronized Reservation reserve(long requestBytes, long limit) {
        Reservation reservation = new Reservation(requestBytes, limit);
        reservations.add(reservation);
        return reservation;
    }

    /** A first attempt waits for all retries to start their searches. A retry waits for younger ones, and all preparation. */
    private boolean mayStart(Reservation next) {
        boolean younger = false;
        for (Reservation other : reservations) {
            boolean goesFirst = other.isRetry && other.phase != Phase.SEARCHING && (younger || !next.isRetry);
            if (goesFirst || (next.isRetry && other.phase == Phase.PREPARING)) {
                return false;
            }
            younger |= other.equals(next);
        }
        return true;
    }

    private void start(Reservation next) {
        if (next.isRetry) {
            // A search is not stopped for the heap that it holds beyond its limit, so the retry must not be either.
            meter.collectGarbage();
            next.limit += Math.max(0, (double) meter.usedBytes() - reservedBytes());
        }
        for (Reservation other : reservations) {
            if (other.phase != Phase.WAITING) {
                other.ranBesideOthers = true;
                next.ranBesideOthers = true;
            }
        }
        next.enter(Phase.PREPARING);
    }

    /** Marks every problem in preparation to stop, if the heap holds too much and none is stopping already. */
    private void checkHeap() {
        int running = 0;
        for (Reservation reservation : reservations) {
            if (reservation.mustStop) {
                return;
            }
            running += reservation.phase == Phase.WAITING ? 0 : 1;
        }
        double allowed =
                running > 1 ? Math.min(reservedBytes(), NEARLY_FULL * (double) meter.maxBytes()) : reservedBytes();
        long start = meter.nanoTime();
        if (start - nextCheck < 0 || (double) meter.usedBytes() <= allowed) {
            return;
        }
        meter.collectGarbage();
        if ((double) meter.usedBytes() <= allowed) {
            nextCheck = start + CHECK_SHARE * (meter.nanoTime() - start);
            return;
        }
        for (Reservation reservation : reservations) {
            reservation.mustStop = reservation.phase == Phase.PREPARING;
        }
    }

    private double reservedBytes() {
        double sum = (double) queuedBytes.getAsLong();
        for (Reservation reservation : reservations) {
            sum += reservation.phase == Phase.WAITING ? (double) reservation.requestBytes : reservation.limit;
        }
        return sum;
    }
}

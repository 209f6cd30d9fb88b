package io.highwater.internal.cli.batch;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * The heap, as the attempts of a batch share it. Each holds a lease for as much as its memory limit. The JVM cannot tell
 * whose objects are whose. So when the heap holds more than all leases together, or several have nearly filled it, the
 * lease that has been preparing for longest is <em>revoked</em>, which ends its attempt. What that frees shows whether
 * it was to blame. Any thread may call.
 */
final class SharedHeap {
    /** What is known of the heap. Tests have their own. */
    interface Meter {
        /** With the garbage. */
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

    /** Beyond this share of the heap, the collector stops all attempts most of the time, and any of them may fail. */
    private static final double NEARLY_FULL = 0.9;

    /** An attempt that took this share of a full heap would hardly do better alone. */
    private static final double MOST_OF_THE_HEAP = 2.0 / 3;

    /** An attempt that has been preparing for less than this share of another's time is not what filled the heap. */
    private static final double NEGLIGIBLE_AGE = 1.0 / 8;

    private final Meter meter;
    private final LongSupplier queuedBytes;

    // Guarded by this, as the leases' fields are. The oldest lease comes first.
    private final List<Reservation> reservations = new ArrayList<>();
    private long nextCheck;

    /** The unleased bytes are those of the requests that wait for their turn. */
    SharedHeap(Meter meter, LongSupplier queuedBytes) {
        this.meter = meter;
        this.queuedBytes = queuedBytes;
        nextCheck = meter.nanoTime();
    }

    /** One attempt's use of the heap. */
    final class Reservation {
        private final long start = meter.nanoTime();

        /** The JVM clears every soft reference before it says that the heap is full. */
        final SoftReference<Object> canary = new SoftReference<>(new Object());

        private double bytes;
        private boolean preparing = true;
        private boolean hadCompany;

        /** Whether another attempt has run out of heap, and so freed some that may be taken for this one's. */
        private boolean sawFailure;

        /** What the heap held when this was revoked, or 0. */
        private long usedWhenRevoked;

        private Reservation(long bytes) {
            this.bytes = (double) bytes;
        }

        /** Whether its attempt must end. May collect the garbage to find out. */
        boolean mustStop() {
            synchronized (SharedHeap.this) {
                check();
                return usedWhenRevoked > 0;
            }
        }

        /** Notes that the search has started. Its states lie off the heap, so it is not revoked any more. */
        void searchStarted() {
            synchronized (SharedHeap.this) {
                preparing = false;
                usedWhenRevoked = 0;
            }
        }

        /** Ends the lease, and returns whether the attempt was crowded out. Its objects must be garbage by now. */
        boolean release(boolean ranOutOfMemory) {
            synchronized (SharedHeap.this) {
                reservations.remove(this);
                return ranOutOfMemory && (usedWhenRevoked > 0 || canary.get() == null) && mayBlameOthers(this);
            }
        }
    }

    synchronized Reservation reserve(long bytes) {
        Reservation reservation = new Reservation(bytes);
        reservations.add(reservation);
        for (int i = 0; i < reservations.size() && reservations.size() > 1; i++) {
            reservations.get(i).hadCompany = true;
        }
        return reservation;
    }

    private void check() {
        Reservation suspect = null;
        for (Reservation reservation : reservations) {
            if (reservation.usedWhenRevoked > 0) {
                return;
            }
            suspect = suspect == null && reservation.preparing ? reservation : suspect;
        }
        double allowed = reservations.size() > 1 ? Math.min(reservedBytes(), nearlyFullBytes()) : reservedBytes();
        long start = meter.nanoTime();
        if (suspect == null || start - nextCheck < 0 || (double) meter.usedBytes() <= allowed) {
            return;
        }
        meter.collectGarbage();
        long used = meter.usedBytes();
        if ((double) used > allowed) {
            suspect.usedWhenRevoked = used;
            suspect.sawFailure = false;
        } else {
            nextCheck = start + CHECK_SHARE * (meter.nanoTime() - start);
        }
    }

    /** Judges an attempt that has run out of heap, by what is left without it. */
    private boolean mayBlameOthers(Reservation ended) {
        meter.collectGarbage();
        double left = (double) meter.usedBytes();
        boolean stoppedForMemory = ended.usedWhenRevoked > 0;
        boolean othersPrepare = false;
        boolean othersMayHaveFailed = ended.sawFailure;
        long now = meter.nanoTime();
        for (Reservation other : reservations) {
            other.sawFailure = true;
            othersPrepare |= other.preparing;
            othersMayHaveFailed |= !stoppedForMemory
                    && other.preparing
                    && (double) (now - other.start) >= NEGLIGIBLE_AGE * (double) (now - ended.start);
        }
        if (!reservations.isEmpty() && !othersPrepare) {
            // A search is not ended for what it holds beyond its lease, so no later attempt must be either.
            reservations.get(0).bytes += Math.max(0, left - reservedBytes());
        }
        double before = (double) (stoppedForMemory ? ended.usedWhenRevoked : meter.maxBytes());
        boolean tookTooMuch = (stoppedForMemory && before - left > ended.bytes)
                || (before >= nearlyFullBytes() && before - left >= MOST_OF_THE_HEAP * before);
        return ended.hadCompany && (othersMayHaveFailed || !tookTooMuch);
    }

    private double reservedBytes() {
        double sum = (double) queuedBytes.getAsLong();
        for (Reservation reservation : reservations) {
            sum += reservation.bytes;
        }
        return sum;
    }

    private double nearlyFullBytes() {
        return NEARLY_FULL * (double) meter.maxBytes();
    }
}

package io.highwater.internal.cli.batch;

import io.highwater.Planner;
import io.highwater.internal.cli.report.ExitCode;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A request that has no answer yet, with its elapsed time and whether it is cancelled. Thread-safe. */
final class PendingRequest {
    final RawRequest raw;

    /** An upper bound on the heap that it takes. */
    final long bytes;

    private final DoubleSupplier clock;

    // Guarded by this.
    private double start = Double.NaN;

    private @Nullable Planner planner;
    private int cancelCode = ExitCode.SUCCESS;
    private boolean cancelledByRequest;

    /** The clock counts seconds. */
    PendingRequest(RawRequest raw, DoubleSupplier clock) {
        this.raw = raw;
        bytes = raw.bytes();
        this.clock = clock;
    }

    /** Starts its time, unless an earlier attempt has. */
    synchronized void start() {
        start = Double.isNaN(start) ? clock.getAsDouble() : start;
    }

    /** The time since it started, to the microsecond. */
    synchronized double seconds() {
        return Double.isNaN(start) ? 0 : Math.rint(1e6 * (clock.getAsDouble() - start)) / 1e6;
    }

    /** Sets the planner that a cancellation must stop, or null if none is running. */
    synchronized void setPlanner(@Nullable Planner running) {
        planner = running;
        if (isCancelled()) {
            stopPlanner();
        }
    }

    synchronized void stopPlanner() {
        if (planner != null) {
            planner.cancel();
        }
    }

    /** Stops its planner and prevents a retry. An answer without a plan gets the first call's exit code. */
    synchronized void cancel(int exitCode, boolean byRequest) {
        if (!isCancelled()) {
            cancelCode = exitCode;
            cancelledByRequest = byRequest;
            stopPlanner();
        }
    }

    synchronized boolean isCancelled() {
        return cancelCode != ExitCode.SUCCESS;
    }

    synchronized boolean isCancelledByRequest() {
        return cancelledByRequest;
    }

    synchronized int cancelCode() {
        return cancelCode;
    }
}

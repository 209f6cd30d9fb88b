package io.highwater.internal.cli.batch;

import io.highwater.Planner;
import io.highwater.internal.cli.options.UsageException;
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
    private double timeLimit = Double.POSITIVE_INFINITY;
    private boolean anytime;
    private @Nullable Planner planner;
    private int cancelCode = ExitCode.SUCCESS;
    private boolean cancelledByRequest;

    /** The clock counts seconds. */
    PendingRequest(RawRequest raw, DoubleSupplier clock) {
        this.raw = raw;
        bytes = raw.bytes();
        this.clock = clock;
    }

    /** The request, with what is left of its time. The first call starts that time. */
    Request request(Request.Defaults defaults) throws UsageException {
        Request request = raw.request(defaults, seconds());
        start(request.timeLimit(), request.options().anytime());
        return request;
    }

    synchronized void start(double limitSeconds, boolean isAnytime) {
        start = hasStarted() ? start : clock.getAsDouble();
        timeLimit = limitSeconds;
        anytime = isAnytime;
    }

    synchronized boolean hasStarted() {
        return !Double.isNaN(start);
    }

    /** The time since it started, to the microsecond. */
    synchronized double seconds() {
        return hasStarted() ? Math.rint(1e6 * (clock.getAsDouble() - start)) / 1e6 : 0;
    }

    synchronized boolean isOutOfTime() {
        return seconds() >= timeLimit;
    }

    /** Whether it may go on until it is cancelled. */
    synchronized boolean isEndless() {
        return anytime && Double.isInfinite(timeLimit);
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

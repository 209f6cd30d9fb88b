package io.highwater.internal.cli.supervision;

import io.highwater.internal.cli.options.Limits;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.EndCause;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.platform.MemoryAlarm;
import io.highwater.internal.platform.ProcessInfo;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the limits and answers signals from a thread of its own, so that they hold in every phase, whatever the
 * other threads are doing. Exactly one thread reports a run's end: the command's own, or the one that aborts it.
 */
public final class Watchdog implements AutoCloseable {
    /** What the watchdog needs of a command. It calls from other threads. */
    public interface Job {
        /** One line on how far the job is. */
        String progress();

        /**
         * Stops the job, reports on it, and returns the exit code. The process ends next.
         *
         * @param signal the number of the signal that is the cause, or 0
         */
        int finish(EndCause cause, int signal);

        /** Cleans up after a {@link #finish} that is stuck, and returns the exit code. It must not wait for anything. */
        int abandon(EndCause cause, int signal);
    }

    /** How often to read the machine's free memory, which other processes change. */
    private static final double MACHINE_CHECK_SECONDS = 0.25;

    /** The assumed peak growth of the resident size. The watchdog sleeps for (limit - resident) / this. */
    private static final double BYTES_PER_SECOND = 8e9;

    private static final double SHORTEST_SLEEP_SECONDS = 0.001;
    private static final double LONGEST_SLEEP_SECONDS = 0.1;

    private final Limits limits;
    private final Clock clock;
    private final Console console;
    private final Job job;
    private final AtomicBoolean reportClaimed = new AtomicBoolean();
    private volatile boolean isClosed;

    /** Spare heap, freed at the end so that even a full heap has room for the report. */
    @SuppressWarnings("UnusedVariable")
    private volatile byte @Nullable [] reserve = new byte[2 << 20];

    public Watchdog(Limits limits, Clock clock, Console console, Job job) {
        this.limits = limits;
        this.clock = clock;
        this.console = console;
        this.job = job;
    }

    public void start() {
        Signals.onStop(this::abort);
        start("highwater-watchdog", this::watch);
    }

    private static void start(String name, Runnable body) {
        Thread thread = new Thread(body, name);
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Makes the calling thread the one that reports, and frees heap for the report. If another thread is already ending
     * the process, this never returns.
     */
    public void claimReport() {
        if (!reportClaimed.compareAndSet(false, true)) {
            while (true) {
                LockSupport.park();
            }
        }
        reserve = null;
    }

    /** Says that the command has reported. Until then the time limit holds, since the report may be stuck. */
    @Override
    public void close() {
        isClosed = true;
    }

    /** Ends the process because the heap is full. */
    public void outOfHeap() {
        abort(EndCause.OUT_OF_MEMORY, 0);
    }

    private void abort(EndCause outcome, int signal) {
        reserve = null;
        LastResort.start(console::outputProgress, () -> Runtime.getRuntime().halt(job.abandon(outcome, signal)));
        claimReport();
        int code = ExitCode.of(outcome, false, signal);
        try {
            code = job.finish(outcome, signal);
        } finally {
            Runtime.getRuntime().halt(code);
        }
    }

    private void watch() {
        try {
            ProgressLine progress = new ProgressLine(console);
            double firstProgress = clock.seconds() + progress.periodSeconds(0);
            double nextMachineCheck = clock.seconds() + MACHINE_CHECK_SECONDS;
            long bytes = limits.bytes();
            while (!isClosed) {
                double now = clock.seconds();
                if (limits.bytes() == Limits.MACHINE && now >= nextMachineCheck) {
                    nextMachineCheck = now + MACHINE_CHECK_SECONDS;
                    bytes = ProcessInfo.affordableBytes();
                }
                long resident = ProcessInfo.residentBytes();
                MemoryAlarm.update(resident, bytes);
                if (resident >= bytes && !reportClaimed.get()) {
                    abort(EndCause.OUT_OF_MEMORY, 0);
                }
                if (now >= limits.seconds()) {
                    abort(EndCause.OUT_OF_TIME, 0);
                }
                if (now >= firstProgress) {
                    firstProgress = Double.POSITIVE_INFINITY;
                    start("highwater-progress", () -> showProgress(progress));
                }
                double sleep = Math.min(limits.seconds() - now, (double) (bytes - resident) / BYTES_PER_SECOND);
                LockSupport.parkNanos(
                        (long) (1e9 * Math.max(SHORTEST_SLEEP_SECONDS, Math.min(LONGEST_SLEEP_SECONDS, sleep))));
            }
        } catch (OutOfMemoryError e) {
            outOfHeap();
        }
    }

    /** Has a thread of its own, since printing can block. */
    private void showProgress(ProgressLine progress) {
        try {
            while (!reportClaimed.get()) {
                double now = clock.seconds();
                String line = (long) now + "s " + job.progress() + ", " + (ProcessInfo.residentBytes() >> 20) + " MiB";
                synchronized (console) {
                    if (!reportClaimed.get()) {
                        progress.show(line);
                    }
                }
                LockSupport.parkNanos((long) (1e9 * progress.periodSeconds(now)));
            }
        } catch (OutOfMemoryError e) {
            outOfHeap();
        }
    }
}

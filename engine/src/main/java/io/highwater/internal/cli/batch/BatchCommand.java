package io.highwater.internal.cli.batch;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.Syntax;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.cli.supervision.Clock;
import io.highwater.internal.cli.supervision.LastResort;
import io.highwater.internal.cli.supervision.Pinning;
import io.highwater.internal.cli.supervision.Signals;
import io.highwater.internal.platform.StandardStreams;
import io.highwater.internal.search.run.WorkerThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** {@code highwater batch}: solves many problems in one process. The package's comment says how. */
public final class BatchCommand {
    /** The longest that a signal waits for answers, which takes many more jobs than CPUs. A stuck stdout ends the wait sooner. */
    private static final long GRACE_NANOS = 5_000_000_000L;

    /** How often to check that stdout has a reader. */
    private static final long TICK_NANOS = 50_000_000;

    /** How long after the last read to start checking that stdout has a reader. The check loads native code. */
    private static final double WATCH_DELAY_SECONDS = 1;

    /**
     * Queued requests may take heap / READ_AHEAD_SHARE bytes, which is more than the longest line takes. Reading ahead
     * lets a later line cancel an earlier one.
     */
    private static final int READ_AHEAD_SHARE = 3;

    private final Console console;
    private final Clock clock;
    private final Request.Defaults defaults;
    private final RequestReader requests;
    private final boolean isInteractive;
    private final long readAheadBytes;
    private final RequestQueue queue;
    private final SharedHeap heap;
    private final ExecutorService threads = Executors.newCachedThreadPool(BatchCommand::newThread);
    private final AtomicInteger answered = new AtomicInteger();
    private final AtomicInteger solved = new AtomicInteger();

    /** The first code other than success, which is why the batch stopped early. */
    private final AtomicInteger exitCode = new AtomicInteger(ExitCode.SUCCESS);

    public BatchCommand(Arguments arguments, Console console, Clock clock) throws UsageException {
        this.console = console;
        this.clock = clock;
        console.sendResultsToStderr();
        int cpus = Pinning.defaultThreads();
        int workers = arguments.count("--threads", WorkerThreads.MAX_COUNT, 1);
        int jobs = arguments.count("--jobs", WorkerThreads.MAX_COUNT, Math.max(1, cpus / workers));
        List<String> names = arguments.fileNames();
        ProblemFiles files = names.isEmpty() || names.equals(List.of("-")) ? null : new ProblemFiles(arguments.files());
        if (files == null && StandardStreams.wasStdinClosed()) {
            throw new UsageException("there is no file to solve, and no stdin to read requests from");
        }
        String domain = arguments.has("--domain") || files == null ? arguments.text("--domain") : files.leadingDomain();
        defaults = new Request.Defaults(arguments, domain, Math.max(1, cpus / jobs), jobs);
        SharedHeap.Meter meter = new SharedHeap.JvmMeter();
        requests = new RequestReader(files, System.in, meter.maxBytes());
        isInteractive = files == null && StandardStreams.isStdinTerminal();
        readAheadBytes = files == null ? meter.maxBytes() / READ_AHEAD_SHARE : 1;
        queue = new RequestQueue(jobs);
        heap = new SharedHeap(meter, () -> queue.waitingBytes() + requests.currentLineBytes());
    }

    public static Syntax syntax() {
        List<Option> options = new ArrayList<>(Request.OPTIONS);
        options.add(Option.value("--jobs", "JOBS", "How many problems run at once. Default: as many as have CPUs."));
        options.add(Option.value("--domain", "FILE", "The domain of every PDDL problem that names none."));
        options.add(Console.QUIET);
        return new Syntax(
                "batch",
                "[[DOMAIN.pddl] PROBLEM | DIRECTORY]...",
                "Solve many problems in one process, and print a line of JSON for each. Without files, read a request"
                        + " from each line of stdin: a problem's path, or a JSON object.",
                options,
                List.of("benchmarks --time-limit 10s", "domain.pddl p*.pddl --jobs 4", "< requests.jsonl"));
    }

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "highwater-batch");
        thread.setDaemon(true);
        return thread;
    }

    public int run() {
        Signals.onStop((cause, signal) -> stop(ExitCode.of(cause, false, signal)));
        if (isInteractive) {
            console.note(
                    "Waiting for requests, one on each line: a problem's path, or a JSON object. Ctrl-D ends them.");
        }
        start(this::read);
        double lastRead = clock.seconds();
        while (!queue.isDone()) {
            try {
                if (!dispatch()) {
                    queue.awaitChange(TICK_NANOS);
                }
                if (!queue.hasInputEnded() && queue.waitingBytes() < readAheadBytes) {
                    lastRead = clock.seconds();
                } else if (clock.seconds() - lastRead > WATCH_DELAY_SECONDS && StandardStreams.hasStdoutNoReader()) {
                    exitWithoutStdout();
                }
            } catch (OutOfMemoryError e) {
                OutOfMemoryRetry.pause();
            }
        }
        threads.shutdown();
        console.note("Solved " + solved + " of " + answered + " (" + Report.formatSeconds(clock.seconds()) + "s).");
        return exitCode.get();
    }

    private void read() throws UsageException {
        OutOfMemoryRetry.Work<Boolean, RuntimeException> awaitRoom = () -> queue.awaitRoom(readAheadBytes);
        while (OutOfMemoryRetry.retrying(awaitRoom) && readOne()) {
            // No local variable here holds a request, so each is garbage once it is answered.
        }
        queue.endInput();
    }

    private boolean readOne() throws UsageException {
        RawRequest raw = requests.next();
        if (raw == null) {
            return false;
        }
        Id target = raw.cancels();
        if (target != null && raw.error() == null) {
            if (!OutOfMemoryRetry.retrying(() -> queue.cancel(target)) && isInteractive) {
                console.note("No unanswered request has that id.");
            }
            return true;
        }
        PendingRequest pending = OutOfMemoryRetry.retrying(() -> new PendingRequest(raw, clock::seconds));
        if (target != null) {
            // Its error must not wait behind the request that it was meant to cancel.
            pending.cancel(ExitCode.CANCELLED_REQUEST, true);
        }
        OutOfMemoryRetry.retry(() -> queue.add(pending));
        return true;
    }

    /** Answers a cancelled request or starts a waiting one. Returns false if there is neither to do. */
    private boolean dispatch() {
        PendingRequest cancelled = queue.pollCancelled();
        PendingRequest ready = cancelled == null ? queue.pollReady() : null;
        try {
            if (cancelled != null) {
                solve(cancelled);
            } else if (ready != null) {
                start(() -> solve(ready));
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        return cancelled != null || ready != null;
    }

    /** Solves a request and prints its answer. For one that is cancelled already, this does not wait. */
    private void solve(PendingRequest pending) {
        Request request;
        try {
            request = OutOfMemoryRetry.retrying(() -> pending.raw.request(defaults));
        } catch (UsageException | RuntimeException e) {
            finish(pending, () -> Answer.ofError(pending.raw, Failure.of(e), List.of()), false);
            return;
        }
        SharedHeap.Reservation reservation =
                OutOfMemoryRetry.retrying(() -> heap.reserve(pending.bytes, request.bytes()));
        Attempt attempt = OutOfMemoryRetry.retrying(() -> new Attempt(pending, request, reservation, this::print));
        attempt.run();
        reservation.release();
        finish(pending, attempt::answer, attempt.hasSucceeded());
    }

    private void finish(PendingRequest pending, Supplier<Answer> answer, boolean succeeded) {
        print(OutOfMemoryRetry.retrying(answer::get));
        answered.incrementAndGet();
        solved.addAndGet(succeeded ? 1 : 0);
        OutOfMemoryRetry.retry(() -> queue.finish(pending));
    }

    private void print(Answer line) {
        if (!console.print(Console.Stream.STDOUT, line)) {
            exitWithoutStdout();
        }
    }

    /** Ends the process at once, since no answer could reach anyone. */
    private synchronized void exitWithoutStdout() {
        if (exitCode.compareAndSet(ExitCode.SUCCESS, ExitCode.USAGE)) {
            console.error("cannot write to stdout");
        }
        Runtime.getRuntime().halt(exitCode.get());
    }

    /** Work for a thread of the batch. */
    private interface Work {
        void run() throws UsageException;
    }

    private void start(Work work) {
        Runnable guarded = () -> {
            try {
                work.run();
            } catch (UsageException | RuntimeException | Error e) {
                fail(e);
            }
        };
        OutOfMemoryRetry.retry(() -> threads.execute(guarded));
    }

    /** Stops the whole batch, for an error that belongs to no request. */
    private void fail(Throwable thrown) {
        int code = ExitCode.INTERNAL_ERROR;
        try {
            Failure failure = Failure.of(thrown);
            code = failure.exitCode();
            console.error(failure.message());
        } finally {
            stop(code);
        }
    }

    /** Ends the process once the running problems have answered. The thread that waits for a line cannot be woken. */
    private void stop(int code) {
        exitCode.compareAndSet(ExitCode.SUCCESS, code);
        try {
            LastResort.start(
                    () -> console.isPrinting() ? console.outputProgress() : System.nanoTime(),
                    () -> Runtime.getRuntime().halt(exitCode.get()));
            queue.close(exitCode.get());
            queue.awaitDone(GRACE_NANOS);
        } finally {
            Runtime.getRuntime().halt(exitCode.get());
        }
    }
}

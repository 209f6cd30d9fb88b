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
import io.highwater.internal.cli.supervision.Pinning;
import io.highwater.internal.cli.supervision.Signals;
import io.highwater.internal.search.Outcome;
import io.highwater.internal.search.WorkerThreads;
import io.highwater.internal.util.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * {@code highwater batch}: solves many problems in one process. Each <em>job</em> is a thread that takes a {@link
 * Request} from the {@link Requests}, makes an {@link Attempt} at it, prints the {@link Answer} and takes the next. The
 * attempts that run at once share a {@link SharedHeap}.
 */
public final class BatchCommand {
    /** How long the running problems get to answer after a signal. */
    private static final long GRACE_SECONDS = 5;

    private final Console console;
    private final Clock clock;
    private final Requests requests;
    private final int jobs;
    private final SharedHeap heap = new SharedHeap();
    private final AtomicInteger answered = new AtomicInteger();
    private final AtomicInteger solved = new AtomicInteger();

    /** Anything but success stops the batch. */
    private final AtomicInteger exitCode = new AtomicInteger(ExitCode.SUCCESS);

    public BatchCommand(Arguments arguments, Console console, Clock clock) throws UsageException {
        this.console = console;
        this.clock = clock;
        console.leaveStdout();
        int cpus = Pinning.usualThreads();
        int threads = arguments.count("--threads", WorkerThreads.MAX_COUNT, 1);
        jobs = arguments.count("--jobs", WorkerThreads.MAX_COUNT, Math.max(1, cpus / threads));
        requests = new Requests(arguments, new Request.Defaults(arguments, Math.max(1, cpus / jobs), jobs));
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

    public int run() {
        Signals.onStop(this::stop);
        List<Thread> threads = new ArrayList<>();
        for (int job = 1; job < jobs; job++) {
            Thread thread = new Thread(this::work, "highwater-job-" + job);
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
        work();
        threads.forEach(Interrupts::join);
        console.note("Solved " + solved + " of " + answered + " (" + Report.formatSeconds(clock.seconds()) + "s).");
        return exitCode.get();
    }

    private void work() {
        try {
            while (!heap.isClosed()) {
                Requests.Entry entry = requests.next();
                if (entry == null) {
                    return;
                }
                answer(entry);
            }
        } catch (UsageException | RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            console.error(failure.message());
            stop(failure.exitCode());
        }
    }

    /** A problem that found the heap full of others gets a second attempt, with the heap to itself. */
    private void answer(Requests.Entry entry) {
        Request request;
        try {
            request = entry.request();
        } catch (UsageException e) {
            print(Answer.ofError(entry.label(), Failure.of(e), List.of()), false);
            return;
        }
        for (boolean alone : new boolean[] {false, true}) {
            try (SharedHeap.Lease lease = heap.lease(request.bytes(), alone)) {
                Attempt attempt = new Attempt(request, lease);
                String answer = attempt.run(entry.label());
                if (!attempt.wasCrowdedOut()) {
                    print(answer, attempt.hasPlan());
                    return;
                }
            }
        }
    }

    private void print(String answer, boolean hasPlan) {
        answered.incrementAndGet();
        solved.addAndGet(hasPlan ? 1 : 0);
        if (!console.print(Console.Stream.STDOUT, answer) && exitCode.compareAndSet(ExitCode.SUCCESS, ExitCode.USAGE)) {
            console.error("cannot write to stdout");
            Runtime.getRuntime().halt(ExitCode.USAGE);
        }
    }

    private void stop(Outcome cause, int signal) {
        stop(ExitCode.of(cause, false, signal));
    }

    /** Ends the process once the running problems have answered. A job that waits for a request cannot be woken. */
    private void stop(int code) {
        exitCode.compareAndSet(ExitCode.SUCCESS, code);
        heap.close(exitCode.get(), GRACE_SECONDS);
        Runtime.getRuntime().halt(exitCode.get());
    }
}

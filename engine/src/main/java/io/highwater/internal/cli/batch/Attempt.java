package io.highwater.internal.cli.batch;

import io.highwater.Listener;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Statistics;
import io.highwater.TaskException;
import io.highwater.internal.cli.report.EndCause;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.cli.report.ReportBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of the planner for a request. Afterwards it keeps only what the answer needs, so the task is garbage. */
final class Attempt implements Listener {
    /** What an attempt needs of its batch. */
    interface Host {
        /** Whether it must end, because the heap holds too much. */
        boolean mustStop();

        /** Called on a worker's thread when a search starts. */
        void searchStarted();

        /** Prints a line that is not yet the answer. */
        void print(String line);
    }

    private final PendingRequest pending;
    private final Request request;
    private final Host host;
    private final ReportBuilder reportBuilder = new ReportBuilder();
    private final List<String> warnings = new ArrayList<>();
    private boolean stoppedForMemory;
    private EndCause cause = EndCause.CANCELLED;
    private boolean optimal;
    private Statistics statistics;
    private @Nullable String explanation;
    private @Nullable Failure failure;

    Attempt(PendingRequest pending, Request request, Host host) {
        this.pending = pending;
        this.request = request;
        this.host = host;
        statistics = noStatistics(request);
    }

    private static Statistics noStatistics(Request request) {
        return new Planner(request.task(), request.options()).statistics();
    }

    /** The answer for a ticket that was cancelled or ran out of time while it was waiting. */
    static String cancelled(PendingRequest pending, Request request) {
        EndCause cause = pending.isCancelled() ? EndCause.CANCELLED : EndCause.OUT_OF_TIME;
        Report report = new ReportBuilder().report(cause, false, noStatistics(request), pending.seconds());
        String explanation = pending.isCancelled() ? null : "It was waiting for memory that other problems had taken.";
        return Answer.of(
                pending.raw, request.options(), report, exitCode(pending, request, report), explanation, List.of());
    }

    private static int exitCode(PendingRequest pending, Request request, Report report) {
        return report.outcome() == EndCause.CANCELLED
                ? pending.cancelCode()
                : ExitCode.of(report.outcome(), report.size() == null && !request.isSas(), 0);
    }

    /** Runs the planner. Whatever happens, there is an {@link #answer} afterwards. */
    void run() {
        Planner planner = OutOfMemoryRetry.retrying(() -> new Planner(request.task(), request.options(), this));
        pending.setPlanner(planner);
        try {
            Result<Plan> result = planner.solve();
            cause = ReportBuilder.causeOfEnd(result);
            cause = stoppedForMemory && cause == EndCause.CANCELLED && !pending.isCancelled()
                    ? EndCause.OUT_OF_MEMORY
                    : cause;
            optimal = result.optimal();
            statistics = result.statistics();
            explanation = (cause == EndCause.OUT_OF_MEMORY ? planner.explanation() : result.explanation()).orElse(null);
        } catch (OutOfMemoryError e) {
            cause = EndCause.OUT_OF_MEMORY;
            statistics = OutOfMemoryRetry.retrying(planner::statistics);
            // This thread may have failed before it heard of the latest plan.
            OutOfMemoryRetry.retry(() -> planner.bestPlan().ifPresent(this::onPlan));
        } catch (TaskException | RuntimeException | Error e) {
            failure = Failure.of(e);
        } finally {
            pending.setPlanner(null);
        }
    }

    boolean hasPlan() {
        return failure == null && reportBuilder.best() != null;
    }

    boolean ranOutOfMemory() {
        return cause == EndCause.OUT_OF_MEMORY;
    }

    String answer() {
        if (failure != null) {
            return Answer.ofError(pending.raw, failure, warnings);
        }
        if (pending.isCancelledByRequest()) {
            reportBuilder.setCancelledByRequest();
        }
        Report report = reportBuilder.report(cause, optimal, statistics, pending.seconds());
        return Answer.of(
                pending.raw, request.options(), report, exitCode(pending, request, report), explanation, warnings);
    }

    /** The heap grows while a task is read and prepared. A search's states lie outside it, under their own limit. */
    @Override
    public void onProgress(Statistics now) {
        if (now.searchTime().isZero() && host.mustStop()) {
            stoppedForMemory = true;
            pending.stopPlanner();
        }
    }

    @Override
    public void onWorkerStart(int worker) {
        if (worker == 0) {
            host.searchStarted();
        }
    }

    @Override
    public void onWarning(String message) {
        warnings.add(message);
    }

    @Override
    public void onGrounded(int variables, int operators, int axioms) {
        reportBuilder.setSize(variables, operators);
    }

    @Override
    public void onPlan(Plan plan) {
        double seconds = pending.seconds();
        if (reportBuilder.add(plan, seconds) && request.wantsEachPlan()) {
            host.print(Answer.ofPlan(pending.raw, plan, seconds));
        }
    }
}

package io.highwater.internal.cli.batch;

import io.highwater.Listener;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Statistics;
import io.highwater.TaskException;
import io.highwater.internal.cli.report.EndCause;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.cli.report.ReportBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the planner for a request. Afterwards it keeps only what the answer needs, so the task is garbage. */
final class Attempt implements Listener {
    private final PendingRequest pending;
    private final Request request;
    private final SharedHeap.Reservation reservation;
    private final Consumer<String> stdout;
    private final ReportBuilder reportBuilder = new ReportBuilder();
    private final List<String> warnings = new ArrayList<>();
    private boolean stoppedForMemory;
    private EndCause cause = EndCause.CANCELLED;
    private boolean optimal;
    private OptionalDouble lowerBound = OptionalDouble.empty();
    private Statistics statistics;
    private @Nullable String explanation;
    private @Nullable Failure failure;

    Attempt(PendingRequest pending, Request request, SharedHeap.Reservation reservation, Consumer<String> stdout) {
        this.pending = pending;
        this.request = request;
        this.reservation = reservation;
        this.stdout = stdout;
        statistics = new Planner(request.task(), request.options(0)).statistics();
    }

    /** Waits for its turn on the heap, and runs the planner. Whatever happens, there is an {@link #answer} afterwards. */
    void run() {
        if (OutOfMemoryRetry.retrying(() -> reservation.awaitTurn(this::isOver))) {
            pending.start();
            solve(OutOfMemoryRetry.retrying(
                    () -> new Planner(request.task(), request.options(pending.seconds()), this)));
        } else if (!pending.isCancelled()) {
            cause = EndCause.OUT_OF_TIME;
            explanation = "It was waiting for memory that other problems had taken.";
        }
    }

    private boolean isOver() {
        return pending.isCancelled() || pending.seconds() >= request.limits().seconds();
    }

    private void solve(Planner planner) {
        pending.setPlanner(planner);
        try {
            Result<Plan> result = planner.solve();
            cause = ReportBuilder.causeOfEnd(result);
            cause = stoppedForMemory && cause == EndCause.CANCELLED && !pending.isCancelled()
                    ? EndCause.OUT_OF_MEMORY
                    : cause;
            optimal = result.optimal();
            lowerBound = result.lowerBound();
            statistics = result.statistics();
            explanation = (cause == EndCause.OUT_OF_MEMORY ? planner.explanation() : result.explanation()).orElse(null);
        } catch (OutOfMemoryError e) {
            cause = EndCause.OUT_OF_MEMORY;
            statistics = OutOfMemoryRetry.retrying(planner::statistics);
            lowerBound = OutOfMemoryRetry.retrying(planner::lowerBound);
            // This thread may have failed before it heard of the latest plan.
            OutOfMemoryRetry.retry(() -> planner.bestPlan().ifPresent(this::onPlan));
        } catch (TaskException | RuntimeException | Error e) {
            failure = Failure.of(e);
        } finally {
            pending.setPlanner(null);
        }
    }

    /** Whether it has a plan, and the proof if one was asked for. */
    boolean hasSucceeded() {
        return hasPlan() && (optimal || !request.wantsOptimum());
    }

    private boolean hasPlan() {
        return failure == null && reportBuilder.best() != null;
    }

    /** Queues a retry, and returns true, if this ran out of heap without a plan and another problem may be the cause. */
    boolean queueRetry() {
        return cause == EndCause.OUT_OF_MEMORY && !hasPlan() && reservation.queueRetry(stoppedForMemory);
    }

    String answer() {
        if (failure != null) {
            return Answer.ofError(pending.raw, failure, warnings);
        }
        if (pending.isCancelledByRequest()) {
            reportBuilder.setCancelledByRequest();
        }
        Report.Proof proof = new Report.Proof(request.wantsOptimum(), optimal, lowerBound);
        Report report = reportBuilder.report(cause, proof, statistics, pending.seconds());
        int exitCode = report.exitCode(report.size() == null && !request.isSas(), pending.cancelCode());
        return Answer.of(pending.raw, request.options(0), report, exitCode, explanation, warnings);
    }

    /** Notes the start of the search, and before that stops the problem if the heap holds too much. */
    @Override
    public void onProgress(Statistics now) {
        if (!now.searchTime().isZero()) {
            reservation.searchStarted();
        } else if (reservation.mustStop()) {
            stoppedForMemory = true;
            pending.stopPlanner();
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
            stdout.accept(Answer.ofPlan(pending.raw, plan, seconds));
        }
    }
}

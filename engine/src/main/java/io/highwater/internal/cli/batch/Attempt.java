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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The runs of the planner for a request: one, unless it is stopped for the heap. After each it keeps only what the answer
 * needs, so the task is garbage.
 */
final class Attempt implements Listener {
    private final PendingRequest pending;
    private final Request request;
    private final SharedHeap.Reservation reservation;
    private final Consumer<Answer> stdout;
    private final ReportBuilder reportBuilder = new ReportBuilder();
    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean stoppedForMemory;
    private EndCause cause = EndCause.CANCELLED;
    private boolean optimal;
    private OptionalDouble lowerBound = OptionalDouble.empty();
    private Statistics statistics;
    private @Nullable String explanation;
    private @Nullable List<String> nearestSteps;
    private @Nullable Failure failure;

    Attempt(PendingRequest pending, Request request, SharedHeap.Reservation reservation, Consumer<Answer> stdout) {
        this.pending = pending;
        this.request = request;
        this.reservation = reservation;
        this.stdout = stdout;
        statistics = new Planner(request.task(), request.options(0)).statistics();
    }

    /** Whatever happens, there is an {@link #answer} afterwards. The best plan of any run counts. */
    void run() {
        do {
            stoppedForMemory = false;
            runOnce();
        } while (cause == EndCause.OUT_OF_MEMORY
                && failure == null
                && OutOfMemoryRetry.retrying(reservation::mayTryAgain));
    }

    /** Waits for its turn on the heap, and runs the planner. */
    private void runOnce() {
        if (OutOfMemoryRetry.retrying(() -> reservation.awaitTurn(this::isOver))) {
            pending.start();
            solve(OutOfMemoryRetry.retrying(
                    () -> new Planner(request.task(), request.options(pending.seconds()), this)));
        } else if (pending.isCancelled()) {
            cause = EndCause.CANCELLED;
        } else {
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
            explanation = result.explanation().orElse(null);
            nearestSteps = request.wantsNearestSteps() ? result.nearestSteps().orElse(null) : null;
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

    Answer answer() {
        if (failure != null) {
            return Answer.ofError(pending.raw, failure, warnings);
        }
        if (pending.isCancelledByRequest()) {
            reportBuilder.setCancelledByRequest();
        }
        Report.Proof proof =
                new Report.Proof(request.wantsOptimum(), request.options(0).anytime(), optimal, lowerBound);
        Report report = reportBuilder.report(cause, proof, statistics, pending.seconds());
        int exitCode = report.exitCode(!reportBuilder.hasTask() && !request.isSas(), pending.cancelCode());
        return Answer.of(
                pending.raw,
                request.options(0),
                report,
                exitCode,
                report.plan() == null ? explanation : null,
                nearestSteps,
                warnings);
    }

    /** Stops the problem if the heap holds too much. */
    @Override
    public void onProgress(Statistics now) {
        if (reservation.mustStop()) {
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
    public void onLiftedSearch() {
        reportBuilder.noteLiftedSearch();
    }

    @Override
    public void onPlan(Plan plan) {
        double seconds = pending.seconds();
        if (reportBuilder.add(plan, seconds) && request.wantsEachPlan()) {
            stdout.accept(Answer.ofPlan(pending.raw, plan, seconds));
        }
    }
}

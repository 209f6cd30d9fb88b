package io.highwater.internal.cli.batch;

import io.highwater.Listener;
import io.highwater.Plan;
import io.highwater.Planner;
import io.highwater.Result;
import io.highwater.Statistics;
import io.highwater.TaskException;
import io.highwater.internal.cli.report.ExitCode;
import io.highwater.internal.cli.report.Failure;
import io.highwater.internal.cli.report.Findings;
import io.highwater.internal.cli.report.Report;
import io.highwater.internal.search.Outcome;
import java.util.ArrayList;
import java.util.List;

/** One run of the planner on a request of a batch. */
final class Attempt implements Listener {
    private final Request request;
    private final SharedHeap.Lease lease;
    private final Planner planner;
    private final Findings findings = new Findings();
    private final List<String> warnings = new ArrayList<>();
    private final long startNanos = System.nanoTime();
    private boolean outOfMemory;

    Attempt(Request request, SharedHeap.Lease lease) {
        this.request = request;
        this.lease = lease;
        planner = new Planner(request.task(), request.options(), this);
    }

    /** Returns the line that answers the request, whatever happens. */
    String run(Answer.Label label) {
        try {
            Result<Plan> result = planner.solve();
            Outcome cause = outOfMemory ? Outcome.OUT_OF_MEMORY : Findings.causeOfEnd(result);
            outOfMemory = cause == Outcome.OUT_OF_MEMORY;
            Report report = findings.report(cause, result.optimal(), result.statistics(), seconds());
            int code = report.outcome() == Outcome.CANCELLED
                    ? lease.closingCode()
                    : ExitCode.of(report.outcome(), report.size() == null && !request.isSas(), 0);
            return Answer.of(
                    label, request.options(), report, code, result.explanation().orElse(null), warnings);
        } catch (TaskException | RuntimeException | Error e) {
            outOfMemory = e instanceof OutOfMemoryError;
            return Answer.ofError(label, Failure.of(e), warnings);
        }
    }

    boolean hasPlan() {
        return findings.best() != null;
    }

    /** Whether it ran out of memory that other problems may have taken. */
    boolean wasCrowdedOut() {
        return outOfMemory && !hasPlan() && lease.wasCrowded() && lease.closingCode() == ExitCode.SUCCESS;
    }

    /** The heap grows while a task is read and prepared. A search's states lie outside it, under their own limit. */
    @Override
    public void onProgress(Statistics now) {
        outOfMemory |= now.searchTime().isZero() && lease.isOverdrawn();
        if (outOfMemory || lease.closingCode() != ExitCode.SUCCESS) {
            planner.cancel();
        }
    }

    @Override
    public void onWarning(String message) {
        warnings.add(message);
    }

    @Override
    public void onGrounded(int variables, int operators, int axioms) {
        findings.setSize(variables, operators);
    }

    @Override
    public void onPlan(Plan plan) {
        findings.add(plan, seconds());
    }

    private double seconds() {
        return (double) (System.nanoTime() - startNanos) / 1e9;
    }
}

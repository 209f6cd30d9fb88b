package io.highwater.internal.cli.report;

import io.highwater.Plan;
import io.highwater.Result;
import io.highwater.Statistics;
import io.highwater.internal.platform.ProcessInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run has found so far, from which its {@link Report} is made. Any thread may call. */
public final class ReportBuilder {
    private final List<Report.Found> plans = new ArrayList<>();
    private Report.@Nullable Size size;
    private @Nullable Plan best;
    private boolean cancelledByRequest;
    private volatile boolean hasTask;

    /** What ended a run: with a plan, that may still be a limit or a cancellation. */
    public static EndCause causeOfEnd(Result<Plan> result) {
        return EndCause.valueOf(result.cutShortBy().orElse(result.outcome()).name());
    }

    public synchronized void setSize(int variables, int operators) {
        size = new Report.Size(variables, operators);
        hasTask = true;
    }

    public void noteLiftedSearch() {
        hasTask = true;
    }

    /** Notes that a cancellation came from a batch's caller, and not from a signal. */
    public synchronized void setCancelledByRequest() {
        cancelledByRequest = true;
    }

    /** Whether the task has been read, and ground or given to the lifted search. Asking never waits. */
    public boolean hasTask() {
        return hasTask;
    }

    /** Keeps a plan, and returns true, if it is cheaper than any before. */
    public synchronized boolean add(Plan plan, double seconds) {
        if (best != null && !plan.isBetterThan(best)) {
            return false;
        }
        best = plan;
        plans.add(new Report.Found(Report.cost(plan), plan.steps().size(), seconds));
        return true;
    }

    public synchronized @Nullable Plan best() {
        return best;
    }

    public synchronized Report report(EndCause cause, Report.Proof proof, Statistics statistics, double seconds) {
        return new Report(
                cause,
                cancelledByRequest,
                size,
                statistics,
                best,
                List.copyOf(plans),
                proof,
                seconds,
                ProcessInfo.peakResidentBytes() >> 10);
    }
}

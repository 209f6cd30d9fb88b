package io.highwater.perf.baseline;

import io.highwater.internal.search.Problem;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.EagerOptions;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Runs the mutex search and the engine one after the other, in this process.
 *
 * @param seconds how long a search lasts
 */
public record Comparison(int threads, double seconds) {
    private static final long MEMORY_BUDGET = 4L << 30;

    /** States evaluated a second: with mutexes, and by the engine without look-ahead and with it. */
    public record Rates(double mutexes, double structures, double lookAhead) {}

    public Rates run(Problem problem, Eager rule) {
        EagerOptions plain = new EagerOptions(rule.rule(), threads, true, false, MEMORY_BUDGET);
        EagerOptions ahead = new EagerOptions(rule.rule(), threads, true, true, MEMORY_BUDGET);
        WorkerThreads setup = WorkerThreads.standard(threads, worker -> {});
        return new Rates(
                rateOf(MutexSearch.newRun(problem, plain, setup)),
                rateOf(EagerCore.newRun(problem, plain, setup)),
                rateOf(EagerCore.newRun(problem, ahead, setup)));
    }

    private double rateOf(SearchRun search) {
        CompletableFuture.delayedExecutor(Math.round(seconds * 1e9), TimeUnit.NANOSECONDS, Runnable::run)
                .execute(() -> search.stop(SearchOutcome.OUT_OF_TIME));
        SearchStatistics statistics = search.run().statistics();
        // At least one state counts, so that every rate has a logarithm.
        return Math.max(1, statistics.get(Counter.EVALUATED)) / statistics.seconds();
    }
}

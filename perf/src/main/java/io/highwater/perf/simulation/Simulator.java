package io.highwater.perf.simulation;

import io.highwater.internal.planning.classical.guidance.GroundProblem;
import io.highwater.internal.planning.classical.heuristics.Heuristics;
import io.highwater.internal.planning.classical.space.PackedTask;
import io.highwater.internal.planning.model.HeuristicKind;
import io.highwater.internal.planning.model.KernelChoice;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.eager.EagerCore;
import io.highwater.internal.search.eager.rules.Eager;
import io.highwater.internal.search.run.SearchOutcome;
import io.highwater.internal.search.run.SearchResult;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.statistics.Counter;
import io.highwater.internal.search.statistics.SearchStatistics;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Runs simulated searches.
 *
 * @param runNanos how long a search may last
 * @param maxWorkers searches run side by side while they have no more workers than this; a larger one runs alone
 */
public record Simulator(Durations durations, long runNanos, int maxWorkers) {
    private static final long WARM_UP_NANOS = 500_000_000;

    /**
     * The first quarter of a search is not counted. Without SGE one worker evaluates the first batch alone, and each has
     * an unfinished batch at the end; in a short run, counting from the start would credit both to SGE.
     */
    private static final int LEAD_IN_DIVISOR = 4;

    /** Searches the task once in each setting, after a search without waits that has the JVM compile the engine. */
    public List<Observation> simulate(PackedTask task, List<Setting> settings)
            throws InterruptedException, ExecutionException {
        try (Heuristics ff = Heuristics.prepare(task, HeuristicKind.FF, false, KernelChoice.SCALAR, warning -> {})) {
            Problem problem = new GroundProblem(task, ff);
            new Simulator(new Durations(0, durations.lanes(), 0), Math.min(runNanos, WARM_UP_NANOS), 1)
                    .observe(problem, new Setting(Eager.OBAT, 1, Setting.Variant.LOOK_AHEAD));
            return Background.runAll(
                    settings.stream()
                            .map(setting -> new Background.Job<>(setting.workers(), () -> observe(problem, setting)))
                            .toList(),
                    maxWorkers);
        }
    }

    private Observation observe(Problem problem, Setting setting) throws InterruptedException, ExecutionException {
        Stretch evaluations = new Stretch(durations.vectorNanos());
        Stretch successors = new Stretch(durations.successorNanos());
        SearchRun search = EagerCore.newRun(
                new WaitingProblem(problem, durations.lanes(), evaluations, successors),
                setting.options(Background.MEMORY_BUDGET),
                new Sleepers(durations.vectorNanos()));
        long cpuBefore = Background.cpuNanos();
        FutureTask<SearchResult> running = Background.start(search::run);
        SearchStatistics from = SearchStatistics.NONE;
        SearchStatistics to;
        boolean endedEarly;
        try {
            long leadIn = runNanos / LEAD_IN_DIVISOR;
            endedEarly = Background.endsWithin(running, leadIn);
            SearchStatistics started = search.statistics();
            endedEarly = endedEarly || Background.endsWithin(running, runNanos - leadIn);
            from = endedEarly ? from : started;
            to = endedEarly ? running.get().statistics() : search.statistics();
        } finally {
            search.stop(SearchOutcome.OUT_OF_TIME);
            evaluations.stop();
            successors.stop();
        }
        double cores = (Background.cpuNanos() - cpuBefore) / 1e9 / to.seconds();
        running.get();
        return new Observation(
                setting,
                to.get(Counter.EVALUATED) - from.get(Counter.EVALUATED),
                to.get(Counter.COMPUTED) - from.get(Counter.COMPUTED),
                to.seconds() - from.seconds(),
                cores,
                evaluations.meanNanos() / 1e6,
                endedEarly);
    }
}

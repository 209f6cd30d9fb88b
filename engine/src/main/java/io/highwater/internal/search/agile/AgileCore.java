package io.highwater.internal.search.agile;

import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.search.Problem;
import io.highwater.internal.search.kit.greedy.GreedySearch;
import io.highwater.internal.search.kit.portfolio.Portfolio;
import io.highwater.internal.search.kit.tree.SearchSpace;
import io.highwater.internal.search.kit.tree.WorkerContext;
import io.highwater.internal.search.run.Approach;
import io.highwater.internal.search.run.Core;
import io.highwater.internal.search.run.Ending;
import io.highwater.internal.search.run.NearestState;
import io.highwater.internal.search.run.SearchRun;
import io.highwater.internal.search.run.WorkerThreads;
import io.highwater.internal.search.statistics.StatisticsCollector;
import org.jspecify.annotations.Nullable;

/** The structures that the workers of one agile search share. */
public final class AgileCore extends Core<MarkedStates> {

    /** The most heap for the main search's novelty table. */
    private static final long NOVELTY_BYTES = 128 << 20;

    final Problem problem;
    final AgileOptions options;
    final GreedySearch main;
    final Portfolio portfolio;

    /** The first solution that each worker has found. The {@link Ending} names the worker whose solution counts. */
    private final int[][] solutions;

    private final @Nullable NearestState[] nearest;

    AgileCore(Problem problem, AgileOptions options, Ending ending, StatisticsCollector collector) {
        super(MarkedStates::new, problem.stateWords(), options.memoryBudget(), ending, collector);
        this.problem = problem;
        this.options = options;
        solutions = new int[options.threads()][];
        nearest = new NearestState[options.threads()];
        portfolio = new Portfolio(Strategies.of(problem, options), options.threads());
        GreedySearch.Resources resources = new GreedySearch.Resources(
                problem,
                states,
                new IntLog(memory, segmentBytes),
                options.threads(),
                NOVELTY_BYTES,
                /* isMain= */ true);
        main = new GreedySearch(MainRecipe.of(problem, options), resources);
    }

    /** Prepares an agile search. */
    public static SearchRun newRun(Problem problem, AgileOptions options, WorkerThreads setup) {
        return new SearchRun(
                options.threads(),
                Math.min(options.threads(), setup.cpus()),
                (ending, collector) -> new AgileCore(problem, options, ending, collector),
                setup);
    }

    @Override
    public Stepper newWorker(int index) {
        return new AgileWorker(this, index);
    }

    /** Makes a worker's access to the states, with a context of its own: for the main search, or else for its scouts. */
    SearchSpace newSearchSpace(int worker, boolean isMain) {
        NearestState own = nearest[worker];
        own = own == null ? new NearestState(problem) : own;
        nearest[worker] = own;
        WorkerContext context = new WorkerContext(
                problem, collector.of(worker), options.environment().clock(worker));
        return new SearchSpace(
                context,
                this,
                worker,
                solution -> solve(worker, solution.toIntArray()),
                isMain ? own : own.inPassing());
    }

    @Override
    public @Nullable Approach approach() {
        return NearestState.among(nearest);
    }

    @Override
    public boolean mayBeginSolo() {
        return !problem.mayBlock();
    }

    @Override
    public boolean shiftsMayOverlap() {
        return true;
    }

    private void solve(int worker, int[] solution) {
        if (solutions[worker] == null) {
            solutions[worker] = solution;
            ending.solve(worker);
        }
    }

    @Override
    public int[] operatorsTo(int goal) {
        return solutions[goal];
    }

    @Override
    public void close() {
        main.close();
        super.close();
    }
}

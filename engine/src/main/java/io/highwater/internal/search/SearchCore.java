package io.highwater.internal.search;

import io.highwater.internal.concurrent.Open;

/** The structures that the workers of one eager search share. */
final class SearchCore extends Core {
    private static final int SLICES_PER_WORKER = 64;
    private static final int CACHED_EXPANSIONS = 8192;

    final Problem problem;
    final SearchOptions options;
    final Open open;
    final Frontier frontier;
    final Unevaluated unevaluated;
    final EdgeCache edgeCache;

    SearchCore(Problem problem, SearchOptions options, Ending ending, Tallies tallies) {
        super(problem.stateWords(), 0, options.memoryBudget(), ending, tallies);
        this.problem = problem;
        this.options = options;
        unevaluated = new Unevaluated(SLICES_PER_WORKER * options.threads());
        edgeCache = new EdgeCache(options.lookAhead() ? CACHED_EXPANSIONS : 1);
        open = new Open(memory, segmentBytes);
        frontier = new Frontier(options.rule(), open, states, ending);
    }

    @Override
    Stepper newWorker(int index) {
        return new Worker(this, index);
    }

    @Override
    public void close() {
        open.close();
        super.close();
    }
}

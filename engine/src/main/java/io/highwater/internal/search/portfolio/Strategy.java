package io.highwater.internal.search.portfolio;

import io.highwater.internal.search.tree.WorkerContext;
import java.util.SplittableRandom;

/** One way to search, beside the main search.  */
public interface Strategy {
    /**
     * Starts from the initial state.
     *
     * @param round one more at each start, so that a strategy can go through its variants
     * @param noveltyBytes the heap that a novelty table may take
     */
    Scout start(WorkerContext context, int round, long noveltyBytes, SplittableRandom random);

    /** How long the first scout may go without progress before another takes its place. Later ones get longer. */
    long patienceNanos();
}

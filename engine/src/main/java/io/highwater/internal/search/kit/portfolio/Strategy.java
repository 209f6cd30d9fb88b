package io.highwater.internal.search.kit.portfolio;

import io.highwater.internal.search.kit.tree.SearchSpace;
import java.util.SplittableRandom;

/** One way to search, beside the main search. */
public interface Strategy {
    /** Starts a scout. The round is one more at each start, so that a strategy can go through its variants. */
    Scout start(SearchSpace searchSpace, int round, SplittableRandom random);

    /** The work that the first scout may do without progress before another takes its place. Later ones get more. */
    long patience();
}

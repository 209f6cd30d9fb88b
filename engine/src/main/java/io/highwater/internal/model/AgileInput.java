package io.highwater.internal.model;

import io.highwater.internal.search.SearchRun;
import io.highwater.internal.search.guide.GuidedProblem;
import org.jspecify.annotations.Nullable;

/** What one agile search runs on. Close it when the search has ended. */
public interface AgileInput extends AutoCloseable {
    /** The problem, once its tables are complete. */
    GuidedProblem problem();

    /**
     * Starts to prune beside a search that is about to run. By default nothing is pruned. The pruning may stop the
     * search, as cancelled, in favour of {@link #worthRestarting}.
     *
     * @param symmetries whether to look for symmetries too
     */
    default void startPruning(SearchRun search, boolean symmetries) {}

    /** The pruned task that the search was stopped for, if it was. */
    default @Nullable SearchTask worthRestarting() {
        return null;
    }

    @Override
    default void close() {}
}

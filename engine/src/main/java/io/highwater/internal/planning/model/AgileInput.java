package io.highwater.internal.planning.model;

import io.highwater.internal.search.GuidedProblem;
import io.highwater.internal.search.kit.portfolio.Job;
import io.highwater.internal.search.run.Environment;
import org.jspecify.annotations.Nullable;

/** What one agile search runs on. Close it when the search has ended. */
public interface AgileInput extends AutoCloseable {
    /** The problem, once its tables are complete. */
    GuidedProblem problem();

    /**
     * Makes a job that prunes beside the search. By default there is none.
     *
     * @param symmetries whether to look for symmetries too
     * @param stop ends the search as cancelled, in favour of {@link #worthRestarting}
     */
    default @Nullable Job newPruning(Environment environment, boolean symmetries, Runnable stop) {
        return null;
    }

    /** The pruned task that the search was stopped for, if it was. */
    default @Nullable SearchTask worthRestarting() {
        return null;
    }

    @Override
    default void close() {}
}

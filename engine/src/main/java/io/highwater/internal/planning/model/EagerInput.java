package io.highwater.internal.planning.model;

import io.highwater.internal.search.Problem;

/** What one eager search runs on. Close it when the search has ended. */
public interface EagerInput extends AutoCloseable {
    /** The problem, once its tables are complete. */
    Problem problem();

    @Override
    default void close() {}
}

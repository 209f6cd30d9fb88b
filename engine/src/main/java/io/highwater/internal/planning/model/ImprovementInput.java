package io.highwater.internal.planning.model;

import io.highwater.internal.planning.classical.improvement.Improvement;

/** What the improvement phase runs on. Close it when the phase has ended. */
public interface ImprovementInput extends AutoCloseable {
    Improvement.Subject subject();

    @Override
    default void close() {}
}

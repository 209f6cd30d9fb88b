package io.highwater.internal.model;

import io.highwater.internal.improvement.Improvement;

/** What the improvement phase runs on. Close it when the phase has ended. */
public interface ImprovementInput extends AutoCloseable {
    Improvement.Subject subject();

    @Override
    default void close() {}
}

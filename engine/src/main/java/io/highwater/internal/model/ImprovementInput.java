package io.highwater.internal.model;

import io.highwater.internal.improvement.Improvement;
import io.highwater.internal.search.SearchRun;
import io.highwater.internal.search.WorkerThreads;

/** What the improvement phase runs on. Close it when the phase has ended. */
public interface ImprovementInput extends AutoCloseable {
    /** Prepares the phase. It ends as unsolvable once it has proved that there is no cheaper plan. */
    SearchRun newRun(Improvement.Options options, Improvement.Receiver receiver, WorkerThreads threads);

    @Override
    default void close() {}
}

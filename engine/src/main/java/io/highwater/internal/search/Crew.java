package io.highwater.internal.search;

import io.highwater.internal.search.statistics.StatisticsCollector;
import java.util.List;

/** What the workers of one {@link SearchRun} share. Close it only when they have all stopped. */
public interface Crew extends AutoCloseable {
    /** Makes the crew of one run. */
    interface Factory {
        Crew create(Ending ending, StatisticsCollector collector);
    }

    /** Called on the worker's own thread. */
    Core.Stepper newWorker(int index);

    /** Called every few milliseconds on the thread that started the run, for work that must not hold up a worker. */
    default void oversee() {}

    /** The operators from the initial state to the goal that ended the search. */
    default int[] operatorsTo(int goal) {
        throw new IllegalStateException("this run does not end at a goal");
    }

    /** The states on that way, both ends included, or none if the search does not keep them. */
    default List<long[]> statesTo(int goal) {
        return List.of();
    }

    @Override
    void close();
}

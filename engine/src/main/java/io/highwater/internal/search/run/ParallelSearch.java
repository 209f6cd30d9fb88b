package io.highwater.internal.search.run;

import io.highwater.internal.search.statistics.StatisticsCollector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search as a {@link SearchRun} sees it: a maker of workers, and what they share. Close it only when they have all stopped. */
public interface ParallelSearch extends AutoCloseable {
    /** Makes the search of one run. */
    interface Factory {
        ParallelSearch create(Ending ending, StatisticsCollector collector);
    }

    /** Called on the thread that will step the worker first. */
    Core.Stepper newWorker(int index);

    /**
     * Whether worker 0 may begin alone on the caller's thread, and move to its own later. None of its steps may then wait for
     * another worker, or for the end: nobody watches for an interrupt meanwhile.
     */
    default boolean mayBeginSolo() {
        return false;
    }

    /** Whether workers that share a CPU may run at the same time, so that a stalled one need not be waited for. */
    default boolean shiftsMayOverlap() {
        return false;
    }

    /** Called every few milliseconds on the thread that started the run, for work that must not hold up a worker. */
    default void oversee() {}

    /** The operators from the initial state to the goal that ended the search. */
    default int[] operatorsTo(int goal) {
        throw new IllegalStateException("this run does not end at a goal");
    }

    /** How near it came, if it keeps track of that. Called once the workers have stopped. */
    default @Nullable Approach approach() {
        return null;
    }

    /** The states on that way, both ends included, or none if the search does not keep them. */
    default List<long[]> statesTo(int goal) {
        return List.of();
    }

    @Override
    void close();
}

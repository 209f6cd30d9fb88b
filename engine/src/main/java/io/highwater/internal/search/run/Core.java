package io.highwater.internal.search.run;

import io.highwater.internal.concurrent.StateStore;
import io.highwater.internal.search.statistics.StatisticsCollector;
import org.agrona.concurrent.Agent;

/** What the workers of any search share: the stored states, the end and the counters. Close it only when they have all stopped. */
public abstract class Core<S extends StateStore> extends Store<S> implements ParallelSearch {
    /** A worker. Each call of {@link #doWork} takes one short step, and returns 0 if there was none to take. */
    public interface Stepper extends Agent {
        /** Stores, evaluates and opens the initial state, and returns its h. One worker does this before any steps. */
        int seed();

        @Override
        int doWork();

        /**
         * Returns true if the worker holds nothing that others need, so that it can give up its CPU. Otherwise it gets
         * there within a few steps.
         */
        default boolean tryPause() {
            return true;
        }

        @Override
        default String roleName() {
            return "search worker";
        }
    }

    public final Ending ending;
    public final StatisticsCollector collector;

    protected Core(
            Records<S> records, int stateWords, long memoryBudget, Ending ending, StatisticsCollector collector) {
        super(records, stateWords, memoryBudget, collector.workers());
        this.ending = ending;
        this.collector = collector;
    }
}

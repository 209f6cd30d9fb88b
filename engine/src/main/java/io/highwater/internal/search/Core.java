package io.highwater.internal.search;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.StateStore;
import io.highwater.internal.search.statistics.StatisticsCollector;
import org.agrona.concurrent.Agent;

/** What the workers of any search share: the stored states. Close it only when they have all stopped. */
public abstract class Core<S extends StateStore> implements ParallelSearch {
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

    /** The constructor of a kind of store. */
    protected interface StoreFactory<S> {
        S create(NativeMemory memory, int stateWords, int segmentBytes);
    }

    /** Large enough for huge pages. A segment's pages become resident only as they are used. */
    private static final int SEGMENT_BYTES = 16 << 20;

    private static final int SHARDS = 64;
    private static final int FIRST_SHARD_CAPACITY = 64;

    public final Ending ending;
    public final StatisticsCollector collector;
    public final NativeMemory memory;
    public final int segmentBytes;
    public final S states;
    public final Closed closed;

    protected Core(
            StoreFactory<S> stores, int stateWords, long memoryBudget, Ending ending, StatisticsCollector collector) {

        this.ending = ending;
        this.collector = collector;
        memory = new NativeMemory(memoryBudget);
        segmentBytes = Integer.highestOneBit((int) Math.max(4096, Math.min(SEGMENT_BYTES, memoryBudget / 64)));
        states = stores.create(memory, stateWords, segmentBytes);
        closed = new Closed(memory, states, collector.workers(), SHARDS, FIRST_SHARD_CAPACITY);
    }

    @Override
    public void close() {
        closed.close();
        states.close();
    }
}

package io.highwater.internal.search.kit.tree;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.search.Successors;
import io.highwater.internal.search.run.NearestState;
import io.highwater.internal.search.run.Onlooker;
import io.highwater.internal.search.run.Store;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One worker's access to the stored states of some searches, and to the receiver of their solutions. */
public final class SearchSpace {
    /** The work of finding a state in Closed, beside a nanosecond for each of its words. */
    private static final long LOOKUP_WORK = 100;

    public final WorkerContext context;
    public final Onlooker onlooker;
    public final MarkedStates states;

    private final Consumer<IntList> receiver;
    private final Store<MarkedStates> store;
    private final Closed.Inserter inserter;
    private final int words;
    private final int[] singleId = new int[1];
    private final long[] hash = new long[1];
    private int[] ids = new int[16];

    public SearchSpace(WorkerContext context, Store<MarkedStates> store, int worker, Consumer<IntList> receiver) {
        this(context, store, worker, receiver, Onlooker.NONE);
    }

    public SearchSpace(
            WorkerContext context,
            Store<MarkedStates> store,
            int worker,
            Consumer<IntList> receiver,
            Onlooker onlooker) {
        this.onlooker = onlooker;
        this.context = context;
        this.store = store;
        this.receiver = receiver;
        states = store.states;
        inserter = store.closed.inserter(worker);
        words = context.problem.stateWords();
    }

    /** Makes a log within the store's budget, for a search that may stay small. */
    public IntLog newLog() {
        return new IntLog(store.memory, smallSegmentBytes());
    }

    private int smallSegmentBytes() {
        return Math.max(Long.BYTES, store.segmentBytes / 16);
    }

    /**
     * Makes a store for one scout, within this one's budget, or returns null if the scout should use this one. The states in a
     * shared store stay there for good, so scouts leave it alone once a quarter of the budget is used. One worker's do not, since
     * its counts must not depend on the budget.
     */
    public @Nullable Store<MarkedStates> newStoreForScout() {
        return store.workers > 1 && store.memory.isQuarterFull()
                ? new Store<>(Visits::uncountedStates, words, store.memory, smallSegmentBytes())
                : null;
    }

    /** The same worker's access to a store of its own. */
    public SearchSpace in(Store<MarkedStates> own) {
        return new SearchSpace(context, own, 0, receiver, onlooker);
    }

    /** A state's id, which is new if need be. */
    public int store(long[] state) {
        hash[0] = context.space.hash(state);
        inserter.insertAll(state, words, hash, 1, singleId);
        context.clock.charge(LOOKUP_WORK + words);
        return Closed.idOf(singleId[0]);
    }

    /** Stores successors, and returns their ids in an array that is valid until the next call. */
    public int[] store(Successors successors) {
        if (successors.size() > ids.length) {
            ids = new int[2 * successors.size()];
        }
        inserter.insertAll(successors.states(), words, successors.hashes(), successors.size(), ids);
        for (int i = 0; i < successors.size(); i++) {
            ids[i] = Closed.idOf(ids[i]);
        }
        context.clock.charge(successors.size() * (LOOKUP_WORK + words));
        return ids;
    }

    /** Gives the receiver a solution if a node, whose state is given, is a goal. */
    public boolean solves(Nodes nodes, int node, long[] state) {
        boolean goal = context.space.isGoal(state);
        if (goal) {
            receiver.accept(IntList.of(nodes.operatorsTo(node)));
        } else {
            onlooker.see(state, NearestState.NO_H, nodes, node);
        }
        return goal;
    }
}

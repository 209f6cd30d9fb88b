package io.highwater.internal.search;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.concurrent.Open;
import io.highwater.internal.concurrent.StateArena;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** The structures that the workers of one search share. Close it only when they have all stopped. */
final class SearchCore implements AutoCloseable {
    /** Large enough for huge pages. A segment's pages become resident only as they are used. */
    private static final int SEGMENT_BYTES = 16 << 20;

    private static final int SHARDS = 64;
    private static final int FIRST_SHARD_CAPACITY = 64;
    private static final int SLICES_PER_WORKER = 64;
    private static final int CACHED_EXPANSIONS = 8192;

    final Problem problem;
    final SearchOptions options;
    final Ending ending;
    final Tallies tallies;
    final NativeMemory memory;
    final StateArena states;
    final Closed closed;
    final Open open;
    final Frontier frontier;
    final Unevaluated unevaluated;
    final EdgeCache edgeCache;

    SearchCore(Problem problem, SearchOptions options, Ending ending, Tallies tallies) {
        this.problem = problem;
        this.options = options;
        this.ending = ending;
        this.tallies = tallies;
        unevaluated = new Unevaluated(SLICES_PER_WORKER * options.threads());
        edgeCache = new EdgeCache(options.lookAhead() ? CACHED_EXPANSIONS : 1);
        memory = new NativeMemory(options.memoryBudget());
        int segmentBytes =
                Integer.highestOneBit((int) Math.max(4096, Math.min(SEGMENT_BYTES, options.memoryBudget() / 32)));
        states = new StateArena(memory, problem.stateWords(), segmentBytes);
        open = new Open(memory, segmentBytes);
        frontier = new Frontier(options.rule(), open, states, ending);
        closed = new Closed(memory, states, options.threads(), SHARDS, FIRST_SHARD_CAPACITY);
    }

    /** The operators from the initial state to an opened state. */
    int[] pathTo(int state) {
        IntArrayList operators = new IntArrayList();
        for (int id = state; states.parent(id) != id; id = states.parent(id)) {
            operators.add(states.operator(id));
        }
        return IntArrays.reverse(operators.toIntArray());
    }

    @Override
    public void close() {
        closed.close();
        open.close();
        states.close();
    }
}

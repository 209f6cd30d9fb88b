package io.highwater.internal.improvement.search;

import io.highwater.internal.concurrent.Closed;
import io.highwater.internal.concurrent.IntLog;
import io.highwater.internal.concurrent.MarkedStates;
import io.highwater.internal.concurrent.NativeMemory;
import io.highwater.internal.search.Successors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The states that one best-first search has met, off the heap, each with a <em>node</em> that holds the cheapest known
 * path to it. A search keeps what else it knows of a state in further fields of the node. Anything here may throw {@link
 * MemoryExhaustedException}, after which the tree can only be closed. One thread uses an instance.
 */
final class Tree implements AutoCloseable {
    /** No node: the parent of the root. */
    static final int NONE = IntLog.NULL;

    /** The first field that is the search's own. They start as zero. */
    static final int OWN = 6;

    private static final int STATE = 0;
    private static final int PARENT = 1;
    private static final int OPERATOR = 2;
    private static final int G = 4;

    private static final int LARGEST_SEGMENT_BYTES = 4 << 20;
    private static final int SHARDS = 16;

    final IntLog log;
    final IntLog.Writer writer;
    private final NativeMemory memory;
    private final int segmentBytes;
    private final MarkedStates states;
    private final Closed closed;
    private final int words;
    private final int fields;
    private int[] ids = new int[16];

    /** {@code fields} is the ints in a node, including the first {@link #OWN}. */
    Tree(int words, int fields, long budget) {
        this.words = words;
        this.fields = fields;
        memory = new NativeMemory(budget);
        segmentBytes = Integer.highestOneBit((int) Math.max(4096, Math.min(LARGEST_SEGMENT_BYTES, budget / 64)));
        states = new MarkedStates(memory, words, segmentBytes);
        closed = new Closed(memory, states, 1, SHARDS, 64);
        log = newLog();
        writer = log.newWriter();
    }

    /** Makes a log within the tree's budget, which is the caller's to close. */
    IntLog newLog() {
        return new IntLog(memory, segmentBytes);
    }

    /** The node of the initial state. */
    int root(long[] state, long hash) {
        Successors single = new Successors(words);
        single.begin(state);
        single.end(0, hash);
        int root = nodesOf(single)[0];
        log.setLong(root, G, 0);
        return root;
    }

    /** The nodes of some states, in an array that is valid until the next call. A new one has no path yet. */
    int[] nodesOf(Successors successors) {
        if (successors.size() > ids.length) {
            ids = new int[2 * successors.size()];
        }
        closed.inserter(0).insertAll(successors.states(), words, successors.hashes(), successors.size(), ids);
        for (int i = 0; i < successors.size(); i++) {
            ids[i] = Closed.isNew(ids[i]) ? newNode(ids[i]) : states.mark(Closed.idOf(ids[i]));
        }
        return ids;
    }

    private int newNode(int state) {
        int node = writer.allocate(fields);
        for (int field = OWN; field < fields; field++) {
            log.set(node, field, 0);
        }
        log.set(node, STATE, state);
        log.set(node, PARENT, NONE);
        log.setLong(node, G, Long.MAX_VALUE);
        states.compareAndSetMark(state, MarkedStates.UNMARKED, node);
        return node;
    }

    /** Gives a node the path through a parent and returns true, if that costs less than the one that it has. */
    boolean improve(int node, int parent, int operator, long g) {
        boolean cheaper = g < g(node);
        if (cheaper) {
            log.set(node, PARENT, parent);
            log.set(node, OPERATOR, operator);
            log.setLong(node, G, g);
        }
        return cheaper;
    }

    /** The cost of a node's path when it got it. The path may have become cheaper since. */
    long g(int node) {
        return log.getLong(node, G);
    }

    int parent(int node) {
        return log.get(node, PARENT);
    }

    void readState(int node, long[] target, int offset) {
        states.read(log.get(node, STATE), target, offset);
    }

    IntList pathTo(int last) {
        IntArrayList reversed = new IntArrayList();
        for (int node = last; parent(node) != NONE; node = parent(node)) {
            reversed.add(log.get(node, OPERATOR));
        }
        return IntList.of(IntArrays.reverse(reversed.toIntArray()));
    }

    @Override
    public void close() {
        log.close();
        closed.close();
        states.close();
    }
}
